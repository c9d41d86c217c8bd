// Node has no CSV reader. Splitting at commas does less, and serves because only the last cell is quoted.
const { createReadStream } = require('node:fs');
const { createInterface } = require('node:readline');

const takings = new Map();

createInterface({ input: createReadStream(process.argv[2]) })
  .on('line', (line) => {
    const [id, , city, , quantity, price] = line.split(',');
    if (id !== 'id') takings.set(city, (takings.get(city) ?? 0) + Number(quantity) * Number(price));
  })
  .on('close', () => {
    for (const city of [...takings.keys()].sort())
      console.log(`${city} ${takings.get(city).toFixed(2)}`);
  });
