@import io.lindley.runner.html.Block
@import java.util.List
@param String title
@param String command
@param String version
@param List<Block> blocks
@param String style
@param String script
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>$unsafe{style}</style>
</head>
<body>
<main>
<h1>@template.text(title)</h1>
<pre class="command" title="The command that made this page">@for(String word : command.split("(?<= )"))<span>@template.text(word)</span>@endfor</pre>
@for(Block block : blocks)
@if(block instanceof Block.Heading heading)
<h2>@template.text(heading.text())</h2>
@elseif(block instanceof Block.Paragraph paragraph)
<p>@template.text(paragraph.text())</p>
@elseif(block instanceof Block.Code code)
<pre class="command">@template.text(code.text())</pre>
@elseif(block instanceof Block.Facts facts)
<dl>
@for(var fact : facts.values().entrySet())
<div><dt>${fact.getKey()}</dt><dd>@template.text(fact.getValue())</dd></div>
@endfor
</dl>
@elseif(block instanceof Block.Warnings warnings)
<details class="warnings">
<summary>${warnings.messages().size()} ${warnings.messages().size() == 1 ? "warning" : "warnings"}</summary>
<ul>
@for(String message : warnings.messages())
<li>@template.text(message)</li>
@endfor
</ul>
</details>
@elseif(block instanceof Block.Plots plots)
<div class="${plots.arePanels() ? "plots panels" : "plots"}">
@for(var plot : plots.plots())
<figure class="${plot.isWide() ? "wide" : null}" data-plot="${plot.json()}"><figcaption>@template.text(plot.title())</figcaption><noscript>Plots need JavaScript.</noscript></figure>
@endfor
</div>
@elseif(block instanceof Block.Diagram diagram)
<section class="network" data-network="${diagram.network().json()}"><h3>@template.text(diagram.network().title())</h3><noscript>The drawing needs JavaScript.</noscript></section>
@elseif(block instanceof Block.Grid table)
!{boolean[] numeric = table.numeric();}
<div class="${table.isLong() ? "table long" : "table"}" tabindex="0"><table>
<thead><tr>@for(int i = 0; i < numeric.length; i++)<th class="${numeric[i] ? "number" : null}">${table.header().get(i)}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows())
<tr>@for(int i = 0; i < numeric.length; i++)<td class="${numeric[i] ? "number" : row.get(i).length() > 28 ? "name" : null}">@template.text(row.get(i))</td>@endfor</tr>
@endfor
</tbody>
</table></div>
@endif
@endfor
<footer>lindley ${version}</footer>
</main>
<script>$unsafe{script}</script>
</body>
</html>
