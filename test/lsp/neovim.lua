-- Edits a project as a user would, with Neovim's own client, and prints what it saw as JSON.
local PATIENCE = 100000
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE, condition, 10), 'never came: ' .. what)
end

local function open(file)
  vim.cmd('edit ' .. file)
  wait_for('the server', function()
    local _, client = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
    return client and client.initialized
  end)
end

local function line_here()
  return vim.api.nvim_get_current_line()
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, 'not in the buffer: ' .. text)
end

local function ask(method, parameters)
  local request = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), parameters or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, request, PATIENCE))
  return assert(answer.result, method .. ' had no result')
end

local function wait_for_diagnostics(count)
  wait_for(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
end

local function session()
  vim.o.hidden = true
  open('main.splisp')
  vim.fn.append('$', '(display "😀") (display (lenght (list unit)))')
  wait_for_diagnostics(1)
  local found = vim.diagnostic.get(0)[1]
  seen.culprit = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)

  go_to('lenght')
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  wait_for_diagnostics(0)
  seen.mended = line_here()

  go_to('area')
  seen.hover = ask('hover').contents.value
  seen.references = #ask('references', { context = { includeDeclaration = false } })
  vim.lsp.buf.definition()
  wait_for('the library', function() return vim.fn.expand('%:t') == 'shapes.sld' end)
  seen.definition = line_here()

  vim.lsp.buf.rename('room')
  wait_for('the new name', function() return line_here():find('room') end)
  vim.cmd('silent wall')

  open('a.curly')
  vim.fn.append('$', { 'half n =', 'n / "two"' })
  wait_for_diagnostics(1)
  vim.lsp.util.apply_text_edits(ask('formatting'), vim.api.nvim_get_current_buf(), 'utf-16')
  seen.indented = vim.fn.getline('$')

  open('new.scm')
  vim.fn.setline(1, { '(define (twice n) (* 2 n))', '(twic ' })
  vim.fn.cursor(2, 6)
  seen.completion = ask('completion')[1].label
end

local is_done, problem = pcall(session)
io.stdout:write(vim.fn.json_encode(is_done and seen or { problem = problem }))
vim.cmd('qall!')
