const { createReadStream } = require('node:fs');
const { createInterface } = require('node:readline');

const pattern = /^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)$/;
const sent = new Map();

createInterface({ input: createReadStream(process.argv[2]) })
  .on('line', (line) => {
    const found = pattern.exec(line);
    if (found?.[5] === '200') sent.set(found[4], (sent.get(found[4]) ?? 0) + Number(found[6]));
  })
  .on('close', () => {
    for (const path of [...sent.keys()].sort()) console.log(`${path} ${sent.get(path)}`);
  });
