// A process of its own, since on Linux a child's peak memory starts from its parent's.
const [name, folder] = process.argv.slice(2);
const suite = await import(`../suites/${name}.js`);
await suite.writeInputs(folder);
