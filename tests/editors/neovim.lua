-- Presses keys in a Neovim that has the manual's recipe. It runs as a coroutine, so that the editor can answer them.

local FOLDER = "my [work]/"
local PATIENCE = 60 -- seconds

local function await(what, has_happened)
  local thread = coroutine.running()
  local deadline = os.time() + PATIENCE
  while not has_happened() do
    assert(os.time() < deadline, "gave up waiting for " .. what)
    vim.defer_fn(function()
      coroutine.resume(thread)
    end, 50)
    coroutine.yield()
  end
end

local function write(name, lines)
  vim.fn.writefile(lines, FOLDER .. name)
end

local function edit(name, lines)
  write(name, lines)
  vim.cmd("edit! " .. vim.fn.fnameescape(FOLDER .. name))
end

local function await_errors(count)
  await(count .. " errors", function()
    return #vim.diagnostic.get(0) == count
  end)
end

local function buffers_share_one_server()
  for _, name in ipairs({ "one.t", "two.t", "three.t" }) do
    edit(name, { "oops" })
    await_errors(1)
  end
  local clients = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
  assert(#clients == 1, #clients .. " servers")
end

local function errors_follow_an_import_on_disk()
  write("library.t", { "def other = 1" })
  edit("importer.t", { 'import "library.t"', "wanted" })
  await_errors(1)
  write("library.t", { "", "def wanted = 1" })
  await_errors(0)
end

local function a_definition_opens()
  write("far.t", { "", "def wanted = 1" })
  edit("near.t", { 'import "far.t"', "wanted + oops" })
  await_errors(1)
  vim.api.nvim_input("2G0:lua vim.lsp.buf.definition()<CR>")
  await("the definition", function()
    return vim.fn.expand("%:t") == "far.t" and vim.fn.line(".") == 2
  end)
end

local function a_name_is_completed()
  edit("typing.t", { "def a = 1; def x'_long = 2; def z = 3", "{- 𝔹 -} 1+x'_l" })
  await_errors(1)
  vim.api.nvim_input("2GA<C-x><C-o>")
  await("the completion", function()
    return vim.fn.getline(2) == "{- 𝔹 -} 1+x'_long"
  end)
end

local TESTS = { buffers_share_one_server, errors_follow_an_import_on_disk, a_definition_opens, a_name_is_completed }

coroutine.wrap(function()
  for _, test in ipairs(TESTS) do
    local has_passed, fault = xpcall(test, debug.traceback)
    if not has_passed then
      io.stderr:write("\n", fault, "\n")
      vim.cmd("cquit")
    end
  end
  io.stdout:write("\nNeovim: ", #TESTS, " passed, 0 failed\n")
  vim.cmd("qall!")
end)()
