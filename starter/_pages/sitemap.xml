---
layout: null
permalink: /sitemap.xml
---
{%- include site.html -%}
<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>{{ origin }}{{ base }}</loc></url>
{%- for id in data.newest %}{%- assign part = id | slice: 0, 2 | prepend: "notes-" -%}{%- assign note = data[part][id] -%}{% if note.url != look.base %}
<url><loc>{{ origin }}{{ note.url | escape }}</loc></url>
{%- endif %}{% endfor %}
</urlset>
