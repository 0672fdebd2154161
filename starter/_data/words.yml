# The theme's own words. To add a language, copy a block under its code. Any other language gets English words.
en:
  all: "All notes"
  tags: "Tags"
  archive: "Archive"
  graph: "Graph"
  search: "Search"
  placeholder: "Search the notes"
  close: "Close"
  menu: "Menu"
  skip: "Skip to the text"
  dark: "Dark mode"
  site: "Site"
  about: "About this page"
  contents: "On this page"
  nearby: "Nearby"
  backlinks: "Linked from"
  recent: "Recent notes"
  nothing: "Nothing is published yet."
  minutes: "COUNT min read"
  showAll: "Show all"
  feed: "Feed"
  found: "COUNT found"
  none: "Nothing found"
  failed: "Search could not be loaded."
  more: "Show more"
  copy: "Copy"
  copied: "Copied"
  link: "Link to this section"
  source: "Source"
  missing: "Page not found"
  missingText: "It may have moved, or it is no longer published."
  done: "Done"
  graphHelp: "Graph of notes. Arrow keys choose a note, Enter opens it, plus and minus zoom."
  date: "DAY MONTH YEAR"
  months:
    [
      "January",
      "February",
      "March",
      "April",
      "May",
      "June",
      "July",
      "August",
      "September",
      "October",
      "November",
      "December",
    ]
de:
  all: "Alle Notizen"
  tags: "Schlagwörter"
  archive: "Archiv"
  graph: "Graph"
  search: "Suche"
  placeholder: "Notizen durchsuchen"
  close: "Schließen"
  menu: "Menü"
  skip: "Zum Text springen"
  dark: "Dunkles Design"
  site: "Website"
  about: "Über diese Seite"
  contents: "Auf dieser Seite"
  nearby: "In der Nähe"
  backlinks: "Verlinkt von"
  recent: "Neue Notizen"
  nothing: "Noch ist nichts veröffentlicht."
  minutes: "COUNT Min. Lesezeit"
  showAll: "Alle zeigen"
  feed: "Feed"
  found: "COUNT gefunden"
  none: "Nichts gefunden"
  failed: "Die Suche konnte nicht geladen werden."
  more: "Mehr zeigen"
  copy: "Kopieren"
  copied: "Kopiert"
  link: "Link zu diesem Abschnitt"
  source: "Quelle"
  missing: "Seite nicht gefunden"
  missingText: "Sie wurde verschoben oder ist nicht mehr veröffentlicht."
  done: "Erledigt"
  graphHelp: "Graph der Notizen. Pfeiltasten wählen, Enter öffnet, Plus und Minus zoomen."
  date: "DAY. MONTH YEAR"
  months:
    [
      "Januar",
      "Februar",
      "März",
      "April",
      "Mai",
      "Juni",
      "Juli",
      "August",
      "September",
      "Oktober",
      "November",
      "Dezember",
    ]
fr:
  all: "Toutes les notes"
  tags: "Étiquettes"
  archive: "Archives"
  graph: "Graphe"
  search: "Rechercher"
  placeholder: "Rechercher dans les notes"
  close: "Fermer"
  menu: "Menu"
  skip: "Aller au texte"
  dark: "Mode sombre"
  site: "Site"
  about: "À propos de cette page"
  contents: "Sur cette page"
  nearby: "À proximité"
  backlinks: "Cité par"
  recent: "Notes récentes"
  nothing: "Rien n’est encore publié."
  minutes: "COUNT min de lecture"
  showAll: "Tout afficher"
  feed: "Flux"
  found: "Résultats : COUNT"
  none: "Aucun résultat"
  failed: "La recherche n’a pas pu être chargée."
  more: "Afficher plus"
  copy: "Copier"
  copied: "Copié"
  link: "Lien vers cette section"
  source: "Source"
  missing: "Page introuvable"
  missingText: "Elle a été déplacée, ou n’est plus publiée."
  done: "Fait"
  graphHelp: "Graphe des notes. Les flèches choisissent une note, Entrée l’ouvre, plus et moins zooment."
  date: "DAY MONTH YEAR"
  months:
    [
      "janvier",
      "février",
      "mars",
      "avril",
      "mai",
      "juin",
      "juillet",
      "août",
      "septembre",
      "octobre",
      "novembre",
      "décembre",
    ]
es:
  all: "Todas las notas"
  tags: "Etiquetas"
  archive: "Archivo"
  graph: "Grafo"
  search: "Buscar"
  placeholder: "Buscar en las notas"
  close: "Cerrar"
  menu: "Menú"
  skip: "Ir al texto"
  dark: "Modo oscuro"
  site: "Sitio"
  about: "Sobre esta página"
  contents: "En esta página"
  nearby: "Cerca"
  backlinks: "Enlazada desde"
  recent: "Notas recientes"
  nothing: "Aún no hay nada publicado."
  minutes: "COUNT min de lectura"
  showAll: "Mostrar todo"
  feed: "Feed"
  found: "Resultados: COUNT"
  none: "Sin resultados"
  failed: "No se pudo cargar la búsqueda."
  more: "Mostrar más"
  copy: "Copiar"
  copied: "Copiado"
  link: "Enlace a esta sección"
  source: "Fuente"
  missing: "Página no encontrada"
  missingText: "Puede que se haya movido o que ya no esté publicada."
  done: "Hecho"
  graphHelp: "Grafo de notas. Las flechas eligen una nota, Intro la abre, más y menos amplían."
  date: "DAY de MONTH de YEAR"
  months:
    [
      "enero",
      "febrero",
      "marzo",
      "abril",
      "mayo",
      "junio",
      "julio",
      "agosto",
      "septiembre",
      "octubre",
      "noviembre",
      "diciembre",
    ]
ar:
  direction: rtl
  all: "كل الملاحظات"
  tags: "الوسوم"
  archive: "الأرشيف"
  graph: "المخطط"
  search: "بحث"
  placeholder: "ابحث في الملاحظات"
  close: "إغلاق"
  menu: "القائمة"
  skip: "انتقل إلى النص"
  dark: "الوضع الداكن"
  site: "الموقع"
  about: "عن هذه الصفحة"
  contents: "في هذه الصفحة"
  nearby: "ملاحظات قريبة"
  backlinks: "روابط واردة"
  recent: "أحدث الملاحظات"
  nothing: "لم يُنشر شيء بعد."
  minutes: "مدة القراءة: COUNT د"
  showAll: "عرض الكل"
  feed: "الخلاصة"
  found: "النتائج: COUNT"
  none: "لا نتائج"
  failed: "تعذّر تحميل البحث."
  more: "عرض المزيد"
  copy: "نسخ"
  copied: "تم النسخ"
  link: "رابط إلى هذا القسم"
  source: "المصدر"
  missing: "الصفحة غير موجودة"
  missingText: "ربما نُقلت أو لم تعد منشورة."
  done: "تم"
  graphHelp: "مخطط الملاحظات. الأسهم للاختيار، والإدخال للفتح، وزائد وناقص للتكبير."
  date: "DAY MONTH YEAR"
  months:
    ["يناير", "فبراير", "مارس", "أبريل", "مايو", "يونيو", "يوليو", "أغسطس", "سبتمبر", "أكتوبر", "نوفمبر", "ديسمبر"]
zh:
  all: "全部笔记"
  tags: "标签"
  archive: "归档"
  graph: "关系图"
  search: "搜索"
  placeholder: "搜索笔记"
  close: "关闭"
  menu: "菜单"
  skip: "跳到正文"
  dark: "深色模式"
  site: "网站"
  about: "关于本页"
  contents: "本页目录"
  nearby: "相关笔记"
  backlinks: "反向链接"
  recent: "最近的笔记"
  nothing: "尚未发布任何内容。"
  minutes: "阅读约 COUNT 分钟"
  showAll: "显示全部"
  feed: "订阅"
  found: "找到 COUNT 条"
  none: "没有结果"
  failed: "无法加载搜索。"
  more: "显示更多"
  copy: "复制"
  copied: "已复制"
  link: "本节链接"
  source: "来源"
  missing: "找不到页面"
  missingText: "它可能已移动或不再发布。"
  done: "已完成"
  graphHelp: "笔记关系图。方向键选择，回车打开，加减号缩放。"
  date: "YEAR年MONTHDAY日"
  months: ["1月", "2月", "3月", "4月", "5月", "6月", "7月", "8月", "9月", "10月", "11月", "12月"]
