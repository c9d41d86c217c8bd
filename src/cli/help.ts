export const HELP = `splisp: a Lisp that infers your types and compiles every input through LLVM

Usage:
  splisp [repl [FILE...]]       open the REPL, after loading the files
  splisp [run] FILE [ARG...]    run a program; FILE may be - for standard input
  splisp -e EXPR                evaluate and print, as the REPL does
  splisp check FILE...          report every error; only macros are run
  splisp test [PATH...]         find test files, run them and show each failure
  splisp explain FILE|-e EXPR   show each stage of the compiler
      --stage NAME              only tokens, ast, core, types, simplify, flat,
                                specialise, ir, opt or asm
      --html OUT                write them as one web page
      --follow NAME,...         record only these procedures' calls on it
  splisp lecture [FILE]         serve that page live, around an editor
      --port N                  by default any free one
      --time-limit SECONDS      for each run; by default 5
  splisp kernel --install       offer splisp to Jupyter's notebooks
  splisp lsp [--stdio]          serve an editor, by the Language Server Protocol
      --run-macros              run macros' transformers, within a time limit
  splisp doctor                 check the installation

Options (before a program's FILE, since what follows it is the program's):
  --lang NAME        splisp, scheme or curly; by default the file's name decides
  --bare             print values without their types
  --debug            make (debug e) report on standard error
  --strict           make every warning an error
  -I DIR             look for libraries in DIR too
  -D FEATURE         have cond-expand find FEATURE, such as another Scheme's name
  --max-heap SIZE    such as 256M; by default half of the machine's memory
  --max-stack SIZE   by default 1G
  --tier NAME        hot (optimise what runs often; the default), baseline or optimised
  -h, --help         show this
  -v, --version      show the version

In the REPL, :help lists its commands.
`;
