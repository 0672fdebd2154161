// Stands in for gray-matter's `lib/engines.js`, which runs a `---js` block with eval. Pressroom passes its own engines.
module.exports = {};
