// Starts `barrec lsp`, and shows what a run prints in a panel of its own, since a message box holds only one line.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const command = vscode.workspace.getConfiguration("barrec").get("path", "barrec");
  const results = vscode.window.createOutputChannel("barrec results");
  /** @type {import("vscode-languageclient/node").Middleware} */
  const middleware = {
    async executeCommand(name, parameters, next) {
      results.appendLine(`${(await next(name, parameters)).output}\n`);
      results.show(true);
    },
  };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "barrec" }));
  const synchronize = { fileEvents: vscode.workspace.createFileSystemWatcher("**/*.t") };
  client = new LanguageClient("barrec", { command, args: ["lsp"] }, { documentSelector, middleware, synchronize });
  client.onNotification("window/showMessage", () => {});

  /** @param {vscode.TextEditor} editor */
  const runItem = ({ document, selection: { active } }) => {
    const position = { line: active.line, character: active.character };
    vscode.commands.executeCommand("barrec.run", document.uri.toString(), position);
  };
  context.subscriptions.push(results, vscode.commands.registerTextEditorCommand("barrec.runItem", runItem));
  await client.start().catch(() => {
    vscode.window.showErrorMessage(`Cannot start "${command} lsp". Install barrec, or set barrec.path.`);
  });
};

exports.deactivate = () => client?.stop();
