// Turns the query field into an editor. Tab keeps moving the focus, so the keyboard is never trapped.
const field = document.getElementById("query");
const run = () => field.form.requestSubmit();
CodeMirror.fromTextArea(field, {
  mode: "application/sparql-query",
  theme: "page",
  lineNumbers: true,
  lineWrapping: true,
  viewportMargin: Infinity,
  screenReaderLabel: field.getAttribute("aria-label"),
  extraKeys: { Tab: false, "Shift-Tab": false, "Ctrl-Enter": run, "Cmd-Enter": run },
});
