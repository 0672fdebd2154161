---
layout: null
permalink: /sitemap.xml
---
{%- include site.html -%}
<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>{{ origin }}{{ base }}</loc></url>
{%- for entry in nav.pages %}{% if entry[1].url != nav.base %}
<url><loc>{{ origin }}{{ entry[1].url | escape }}</loc></url>
{%- endif %}{% endfor %}
</urlset>
