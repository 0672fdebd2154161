function Str(word)
  return pandoc.Str((word.text:gsub("(%d)mm", "%1 mm")))
end
