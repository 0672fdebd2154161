/** Programming and markup languages, and the usual names for plain text, as people write them after a fence's marks. */
const LANGUAGES = new Set(
  `abap ada agda apache apacheconf apex apl applescript arduino asciidoc adoc asm assembly astro autohotkey ahk awk bash
  basic bat batch bib bibtex bicep blade bnf c c# c++ cfg clike clj clojure cmake cmd cobol coffee coffeescript conf
  config console coq cpp crystal cs csharp css csv cuda cypher d dart dax delphi diff django docker dockerfile dos dot
  dotenv ebnf editorconfig ejs elisp elixir elm emacs-lisp env erb erlang excel f# fish forth fortran fsharp gcode
  gdscript gherkin git gitconfig gitignore gleam glsl gnuplot go go-html-template golang gql gradle graphql graphviz
  groovy h haml handlebars haskell haxe hbs hcl hlsl hs html http ini j java javascript jinja jinja2 jq js json json5
  jsonc jsonl jsx julia kotlin ksh kt kusto latex lean less liquid lisp llvm log logs lua make makefile markdown markup
  math mathematica mathml matlab md mdx mermaid mips mojo mustache mysql nasm nginx nim nix njk none nu nunjucks objc
  objective-c objectivec ocaml octave odin org output pascal patch perl pgsql php pl plain plaintext plantuml plsql
  postgres postgresql powerquery powershell prisma processing prolog properties proto protobuf ps ps1 psql pug puppet
  purescript pwsh py pycon python python3 qml r racket raku razor rb reason regex regexp rego rs rst ruby rust sas sass
  scala scheme scss sed sh shell shell-session shellscript smalltalk sml solidity sparql sql sqlite ssh stata stylus
  svelte svg swift systemd systemverilog tcl terminal terraform tex text tf toml ts tsql tsv tsx turtle twig txt
  typescript typst v vala vb vba vbnet verilog vhdl vim vimscript vue wasm wat wgsl wolfram xaml xml xpath xquery xslt
  yaml yml zig zsh`.split(/\s+/),
);

/** `word` is the first after a fence's marks, such as `python`, `{r}` or `js:app.js`. No word means plain text. */
export function isKnownLanguage(word: string): boolean {
  const name = /^[{.]*([\w#+-]*)/.exec(word)?.[1]?.toLowerCase() ?? "";
  return word === "" || LANGUAGES.has(name) || LANGUAGES.has(name.replace(/^(run|diff)-/, ""));
}
