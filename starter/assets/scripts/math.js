// Tells MathJax where the math is, and gives it the macros of the vault's preamble.sty first.
{
  const macros = document.currentScript?.dataset.macros;
  const settings = {
    options: { enableMenu: false },
    startup: {
      elements: [".math"],
      async pageReady() {
        const mathJax = Reflect.get(window, "MathJax");
        const preamble =
          macros &&
          (await fetch(macros).then(
            (reply) => (reply.ok ? reply.text() : ""),
            () => "",
          ));
        if (preamble) mathJax.tex2svg(preamble);
        return mathJax.startup.defaultPageReady();
      },
    },
  };
  Reflect.set(window, "MathJax", settings);
}
