-- Marks formulas for MathJax. Quarto's own method would also ask another host for a script.
local escapes = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }

function Math(formula)
  local text = formula.text:gsub("[&<>]", escapes)
  if formula.mathtype == "DisplayMath" then
    return pandoc.RawInline("html", '<span class="math display">\\[' .. text .. "\\]</span>")
  end
  return pandoc.RawInline("html", '<span class="math inline">\\(' .. text .. "\\)</span>")
end
