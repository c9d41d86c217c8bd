const { readFileSync } = require('node:fs');

const users = JSON.parse(readFileSync(process.argv[2], 'utf8'));
console.log(`${users.length} ${users.reduce((sum, user) => sum + user.tags.length, 0)}`);
