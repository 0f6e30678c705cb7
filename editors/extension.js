// Starts `barrec lsp`, and shows what a run prints in a panel of its own, since a message box holds only one line.

const { existsSync } = require("node:fs");
const { homedir } = require("node:os");
const { setTimeout } = require("node:timers/promises");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const SETTING = "barrec.path";
/** In milliseconds. A command that is not barrec may never answer. */
const PATIENCE = 20_000;

/** @type {LanguageClient | undefined} */
let client;
/** Each start waits for the one before it, so that there are never two servers. */
let started = Promise.resolve();

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const log = vscode.window.createOutputChannel("barrec");
  const results = vscode.window.createOutputChannel("barrec results");
  const restart = () => (started = started.then(stop).then(() => start(context, log, results)));

  const runItem = async () => {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return;
    const { line, character } = editor.selection.active;
    await started;
    // barrec may have been installed since the last try.
    if (!client?.isRunning()) await restart();
    if (client) await vscode.commands.executeCommand("barrec.run", editor.document.uri.toString(), { line, character });
  };
  context.subscriptions.push(
    log,
    results,
    vscode.commands.registerCommand("barrec.runItem", runItem),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
  );
  return restart();
};

exports.deactivate = () => started.then(stop);

/**
 * @param {vscode.ExtensionContext} context
 * @param {vscode.OutputChannel} outputChannel
 * @param {vscode.OutputChannel} results
 */
async function start(context, outputChannel, results) {
  const setting = vscode.workspace.getConfiguration().get(SETTING, "") || "barrec";
  const command = setting.replace(/^~(?=[/\\])/, homedir);
  const options = { cwd: trustedFolder() ?? context.extensionPath };
  /** @type {import("vscode-languageclient/node").Middleware} */
  const middleware = {
    async executeCommand(name, parameters, next) {
      const result = await next(name, parameters);
      if (name === "barrec.run" && result) {
        results.appendLine(`${result.output}\n`);
        results.show(true);
      }
      return result;
    },
  };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "barrec" }));
  const server = { command, args: ["lsp"], options };
  client = new LanguageClient("barrec", server, { documentSelector, middleware, outputChannel });
  client.onNotification("window/showMessage", () => {});
  await Promise.race([client.start(), setTimeout(PATIENCE)]).catch(() => {});
  if (!client.isRunning()) {
    await stop();
    complain(command);
  }
}

/** Windows looks for a command in the working folder first, and one that is not trusted could hold a barrec.exe. */
function trustedFolder() {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return vscode.workspace.isTrusted && folder && existsSync(folder) ? folder : undefined;
}

async function stop() {
  const stopping = client;
  client = undefined;
  // This fails if the server is not running, but still ends its process.
  await stopping?.dispose().catch(() => {});
}

/** @param {string} command */
async function complain(command) {
  const message = `Cannot start "${command} lsp". Install barrec, or set ${SETTING}.`;
  const isAsked = await vscode.window.showErrorMessage(message, "Open Settings");
  if (isAsked) await vscode.commands.executeCommand("workbench.action.openSettings", SETTING);
}
