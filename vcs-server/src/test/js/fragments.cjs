// Runs a SELECT query over the fragments at a URL, and prints a line a row.
const { QueryEngine } = require("@comunica/query-sparql");

(async () => {
  const [url, query] = process.argv.slice(2);
  const result = await new QueryEngine().query(query, { sources: [url] });
  const { variables } = await result.metadata();
  for (const row of await (await result.execute()).toArray()) {
    console.log(variables.map((name) => row.get(name).value).join(" "));
  }
})();
