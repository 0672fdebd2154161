// Takes this package's place in the bundles. Octokit has one hook, "request", and only ever wraps it.
function Collection() {
  const wrappers = [];
  const hook = async (_name, request, options) =>
    wrappers.reduce((inner, wrapper) => (given) => wrapper(inner, given), request)(options);
  hook.wrap = (_name, wrapper) => void wrappers.push(wrapper);
  return hook;
}

export default { Collection };
