// Every page can be read without scripts. Each of these adds one thing.
import "./scripts/article.js";
import "./scripts/graph.js";
import "./scripts/menu.js";
import "./scripts/previews.js";
import "./scripts/search.js";
import "./scripts/shade.js";
