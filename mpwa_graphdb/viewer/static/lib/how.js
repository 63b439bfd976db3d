// The button that shows how to get a page's answer in Cypher, and on the command line.

import { element, say } from "./dom.js";

/** `cypher` has a `{title, text, parameters}` for each statement. */
export function cypherButton({ cypher, command, note }) {
  const panel = element(
    "section",
    { id: "how", popover: "auto", ariaLabel: "Cypher" },
    element("h2", {}, "The same answer, without the viewer"),
    note && element("p", {}, note),
    cypher.some(hasParameters) &&
      element("p", { className: "faint" }, "In Neo4j Browser, run the line with :param first."),
    cypher.flatMap((statement) => [
      element("h3", {}, statement.title),
      hasParameters(statement) && copyable(parameterLine(statement.parameters), "parameters"),
      copyable(statement.text, "statement"),
    ]),
    element("h3", {}, "On the command line"),
    copyable(command, "command"),
  );
  const button = element("button", { key: "c", popoverTargetElement: panel }, "Cypher");
  return element("div", { className: "how" }, button, panel);
}

const hasParameters = ({ parameters }) => Object.keys(parameters).length > 0;

/** Cypher writes texts, numbers and lists as JSON does, so a word stays text whatever is in it. */
function parameterLine(parameters) {
  const entries = Object.entries(parameters).map(([k, value]) => `${k}: ${JSON.stringify(value)}`);
  return `:param {${entries.join(", ")}}`;
}

function copyable(text, kind) {
  const onclick = () =>
    navigator.clipboard.writeText(text).then(
      () => say(`Copied the ${kind}.`),
      () => say("The browser refused. Select the text, and copy it.", "error"),
    );
  const copy = element("button", { onclick, ariaLabel: `Copy the ${kind}` }, "Copy");
  return element("div", { className: "copyable" }, element("pre", { className: kind }, text), copy);
}
