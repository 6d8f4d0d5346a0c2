<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="pt_PT" sourcelanguage="en">
<context>
<name>HarvestPlanner</name>
<message>
  <source>{path} cannot be written. Close it in other programs, check that the disk has room, or choose another folder.</source>
  <translation>Não é possível escrever {path}. Feche-o noutros programas, verifique se o disco tem espaço ou escolha outra pasta.</translation>
</message>
<message>
  <source>{path} is missing, damaged or not a harvest plan. Solve again.</source>
  <translation>{path} não existe, está danificado ou não é um plano de cortes. Calcule de novo.</translation>
</message>
<message>
  <source>Its values look like site classes, and not like heights in metres.</source>
  <translation>Os valores parecem classes de qualidade, e não alturas em metros.</translation>
</message>
<message>
  <source>It looks like the size of a sample plot.</source>
  <translation>Parece ser o tamanho de uma parcela de amostragem.</translation>
</message>
<message>
  <source>It holds years. If they are of planting, choose it for that (--field planted=FIELD).</source>
  <translation>Contém anos. Se forem de plantação, escolha-o para isso (--field planted=CAMPO).</translation>
</message>
<message>
  <source>It numbers the rows.</source>
  <translation>Numera as linhas.</translation>
</message>
<message>
  <source>No value is over 100, so they look like percentages or classes.</source>
  <translation>Nenhum valor passa de 100, pelo que parecem percentagens ou classes.</translation>
</message>
<message>
  <source>Its values look like classes of hazard, and not like yearly chances.</source>
  <translation>Os seus valores parecem classes de perigosidade, e não probabilidades anuais.</translation>
</message>
<message>
  <source>Its values are too high for yearly chances, and look like an index.</source>
  <translation>Os seus valores são demasiado altos para probabilidades anuais, e parecem um índice.</translation>
</message>
<message>
  <source>The fields {fields} could each hold “{role}”, and they differ.</source>
  <translation>Os campos {fields} podem todos conter «{role}», e diferem entre si.</translation>
</message>
<message>
  <source>The field “{field}” was not read as “{role}”.</source>
  <translation>O campo «{field}» não foi lido como «{role}».</translation>
</message>
<message>
  <source>It may record an old fire.</source>
  <translation>Pode registar um incêndio antigo.</translation>
</message>
<message>
  <source>Its heading has words that are not understood: {words}.</source>
  <translation>O cabeçalho tem palavras que não foram compreendidas: {words}.</translation>
</message>
<message>
  <source>By its heading, it holds something else: {words}.</source>
  <translation>Pelo cabeçalho, contém outra coisa: {words}.</translation>
</message>
<message>
  <source>It holds values such as “{value}”.</source>
  <translation>Contém valores como «{value}».</translation>
</message>
<message>
  <source>Its heading does not say that it is about fire.</source>
  <translation>O seu cabeçalho não diz que se refere a incêndios.</translation>
</message>
<message>
  <source>{out} would overwrite the units. Choose another name or folder.</source>
  <translation>{out} iria substituir os talhões. Escolha outro nome ou outra pasta.</translation>
</message>
<message>
  <source>{out} would overwrite {path}, which is an input. Choose another name or folder.</source>
  <translation>{out} iria substituir {path}, que é um ficheiro de entrada. Escolha outro nome ou outra pasta.</translation>
</message>
<message>
  <source>Two results would be written to {out}. Give each its own file.</source>
  <translation>Dois resultados seriam escritos em {out}. Dê a cada um o seu ficheiro.</translation>
</message>
<message>
  <source>Unit code</source>
  <translation>Código do talhão</translation>
</message>
<message>
  <source>Without it, feature ids serve.</source>
  <translation>Sem ele, usam-se os identificadores dos elementos.</translation>
</message>
<message>
  <source>Owner</source>
  <translation>Baldio</translation>
</message>
<message>
  <source>Who gets the income. Without it, there is one owner.</source>
  <translation>O baldio ou proprietário que recebe a receita. Sem ele, há um só.</translation>
</message>
<message>
  <source>Area (ha)</source>
  <translation>Área (ha)</translation>
</message>
<message>
  <source>Without it, the ground area is measured.</source>
  <translation>Sem ela, mede-se a área no terreno.</translation>
</message>
<message>
  <source>Species</source>
  <translation>Espécie</translation>
</message>
<message>
  <source>Without it, everything is grown as maritime pine.</source>
  <translation>Sem ele, tudo cresce como pinheiro-bravo.</translation>
</message>
<message>
  <source>Age (years)</source>
  <translation>Idade (anos)</translation>
</message>
<message>
  <source>The stand's age when it was surveyed.</source>
  <translation>A idade do povoamento à data do inventário.</translation>
</message>
<message>
  <source>Planting year</source>
  <translation>Ano de plantação</translation>
</message>
<message>
  <source>A year or a date. It stands in for the age.</source>
  <translation>Um ano ou uma data. Substitui a idade.</translation>
</message>
<message>
  <source>Site index (m)</source>
  <translation>Índice de qualidade (m)</translation>
</message>
<message>
  <source>The dominant height at age 35 for maritime pine, and at its model's own age for others.</source>
  <translation>A altura dominante aos 35 anos no pinheiro-bravo, e à idade do respetivo modelo nas outras espécies.</translation>
</message>
<message>
  <source>Dominant height (m)</source>
  <translation>Altura dominante (m)</translation>
</message>
<message>
  <source>Stands in for a missing site index.</source>
  <translation>Substitui o índice de qualidade da estação, quando falta.</translation>
</message>
<message>
  <source>Stems per ha</source>
  <translation>Árvores por ha</translation>
</message>
<message>
  <source>The number of living trees on a hectare.</source>
  <translation>O número de árvores vivas num hectare.</translation>
</message>
<message>
  <source>Basal area (m²/ha)</source>
  <translation>Área basal (m²/ha)</translation>
</message>
<message>
  <source>The stems' cross-section at 1.30 m.</source>
  <translation>A secção dos troncos a 1,30 m.</translation>
</message>
<message>
  <source>Mean diameter (cm)</source>
  <translation>Diâmetro médio (cm)</translation>
</message>
<message>
  <source>Stands in for a missing basal area or stems.</source>
  <translation>Substitui a área basal ou o número de árvores, quando falta.</translation>
</message>
<message>
  <source>Measured volume (m³/ha)</source>
  <translation>Volume medido (m³/ha)</translation>
</message>
<message>
  <source>A pine's figures are checked against it, and a yield curve is scaled to it.</source>
  <translation>Serve para verificar os dados de um pinhal e para ajustar uma curva de produção.</translation>
</message>
<message>
  <source>Burnt</source>
  <translation>Ardido</translation>
</message>
<message>
  <source>Yes or 1 for a unit to be salvaged in the first year.</source>
  <translation>Sim ou 1 para um talhão a cortar como salvados no primeiro ano.</translation>
</message>
<message>
  <source>Survey year</source>
  <translation>Ano do inventário</translation>
</message>
<message>
  <source>A year or a date. The stand is grown from then to the plan's first year.</source>
  <translation>Um ano ou uma data. O povoamento cresce desde então até ao primeiro ano do plano.</translation>
</message>
<message>
  <source>Yield curve</source>
  <translation>Curva de produção</translation>
</message>
<message>
  <source>The unit's curve in the yield table. A unit without one grows as its species.</source>
  <translation>A curva do talhão na tabela de produção. Um talhão sem curva cresce como a sua espécie.</translation>
</message>
<message>
  <source>Site class</source>
  <translation>Classe de qualidade</translation>
</message>
<message>
  <source>Which curve a unit follows, where the yield table has several for its species.</source>
  <translation>Que curva segue um talhão, quando a tabela de produção tem várias para a sua espécie.</translation>
</message>
<message>
  <source>Year of the last cut</source>
  <translation>Ano do último corte</translation>
</message>
<message>
  <source>The time between cuts counts from it.</source>
  <translation>O intervalo entre cortes conta a partir dele.</translation>
</message>
<message>
  <source>Yearly chance of burning</source>
  <translation>Probabilidade anual de arder</translation>
</message>
<message>
  <source>A share such as 0.02, or 2%. An empty cell takes the scenario's figure.</source>
  <translation>Uma fração como 0,02, ou 2%. Uma célula vazia toma o valor do cenário.</translation>
</message>
<message>
  <source>Operable</source>
  <translation>Explorável</translation>
</message>
<message>
  <source>No or 0 for a unit that is never cut.</source>
  <translation>Não ou 0 para um talhão que nunca é cortado.</translation>
</message>
<message>
  <source>Lock</source>
  <translation>Bloqueio</translation>
</message>
<message>
  <source>Your own decision for a unit: keep, no clearcut, or thinning or clearcut with or without a year.</source>
  <translation>A sua decisão para um talhão: manter, sem corte raso, ou desbaste ou corte, com ou sem ano.</translation>
</message>
<message>
  <source>A field's role must be one of: {roles}.</source>
  <translation>O papel de um campo tem de ser um destes: {roles}.</translation>
</message>
<message>
  <source>“{value}” is no year or date. Write the year in full, as 2019.</source>
  <translation>«{value}» não é um ano nem uma data. Escreva o ano completo, como 2019.</translation>
</message>
<message>
  <source>{share}%</source>
  <translation>{share}%</translation>
</message>
<message>
  <source>{count} times</source>
  <translation>{count} vezes</translation>
</message>
<message>
  <source>{count} units</source>
  <translation>{count} talhões</translation>
</message>
<message>
  <source>For example, {example}</source>
  <translation>Por exemplo, {example}</translation>
</message>
<message>
  <source>Error</source>
  <translation>Erro</translation>
</message>
<message>
  <source>Note</source>
  <translation>Nota</translation>
</message>
<message>
  <source>The format_version is damaged. It must be a whole number, such as 1.</source>
  <translation>O format_version está danificado. Tem de ser um número inteiro, como 1.</translation>
</message>
<message>
  <source>This was saved in format {found}, and this Harvest Planner reads formats up to {newest}. Update the plugin to open it.</source>
  <translation>Isto foi guardado no formato {found}, e este Harvest Planner lê formatos até ao {newest}. Atualize o módulo para o abrir.</translation>
</message>
<message>
  <source>The table has more than {most} rows, which is the limit. Plan the forest in parts, or merge small units.</source>
  <translation>A tabela tem mais de {most} linhas, que é o limite. Planeie a floresta por partes ou junte talhões pequenos.</translation>
</message>
<message>
  <source>{action} in {year}</source>
  <translation>{action} em {year}</translation>
</message>
<message>
  <source>Not cut</source>
  <translation>Sem corte</translation>
</message>
<message>
  <source>{age} and over</source>
  <translation>{age} ou mais</translation>
</message>
<message>
  <source>Pre-commercial thinning</source>
  <translation>Desbaste pré-comercial</translation>
</message>
<message>
  <source>Searching on can gain at most {gain}.</source>
  <translation>Continuar a pesquisa pode render, no máximo, mais {gain}.</translation>
</message>
<message>
  <source>Up to {seconds} s left.</source>
  <translation>Faltam até {seconds} s.</translation>
</message>
<message>
  <source>Up to {minutes} min left.</source>
  <translation>Faltam até {minutes} min.</translation>
</message>
<message>
  <source>Growth model</source>
  <translation>Modelo de crescimento</translation>
</message>
<message>
  <source>Plots</source>
  <translation>Parcelas</translation>
</message>
<message>
  <source>Factor</source>
  <translation>Fator</translation>
</message>
<message>
  <source>Low</source>
  <translation>Mín.</translation>
</message>
<message>
  <source>High</source>
  <translation>Máx.</translation>
</message>
<message>
  <source>Bias before</source>
  <translation>Desvio antes</translation>
</message>
<message>
  <source>Bias after</source>
  <translation>Desvio depois</translation>
</message>
<message>
  <source>Error (m²/ha)</source>
  <translation>Erro (m²/ha)</translation>
</message>
<message>
  <source>“{model}” fits best, with a growth factor of {factor} (from {low} to {high}).</source>
  <translation>«{model}» é o que melhor se ajusta, com um fator de crescimento de {factor} (de {low} a {high}).</translation>
</message>
<message>
  <source>With its own factor, another model fits about as well.</source>
  <translation>Com o seu próprio fator, outro modelo ajusta-se quase tão bem.</translation>
</message>
<message>
  <source>A factor from under {count} plots is rough.</source>
  <translation>Um fator obtido com menos de {count} parcelas é grosseiro.</translation>
</message>
<message>
  <source>Plots left out: {count}.</source>
  <translation>Parcelas excluídas: {count}.</translation>
</message>
<message>
  <source>“{value}” is no date. Write it as 2027-08-10, or as 2027.</source>
  <translation>«{value}» não é uma data. Escreva-a como 2027-08-10, ou como 2027.</translation>
</message>
<message>
  <source>The share is {value}. Give one above 0 and up to 1, such as 0.3.</source>
  <translation>A parte é {value}. Indique um valor acima de 0 e até 1, como 0,3.</translation>
</message>
<message>
  <source>“{label}” is {value}. Give a number, 0 or more.</source>
  <translation>«{label}» é {value}. Indique um número, 0 ou mais.</translation>
</message>
<message>
  <source>“{what}” of {date} in {units} (event {id})</source>
  <translation>«{what}» de {date} em {units} (ocorrência {id})</translation>
</message>
<message>
  <source>Date</source>
  <translation>Data</translation>
</message>
<message>
  <source>What happened</source>
  <translation>O que aconteceu</translation>
</message>
<message>
  <source>Units</source>
  <translation>Talhões</translation>
</message>
<message>
  <source>Event</source>
  <translation>Ocorrência</translation>
</message>
<message>
  <source>Planned (m³)</source>
  <translation>Planeado (m³)</translation>
</message>
<message>
  <source>Actual (m³)</source>
  <translation>Real (m³)</translation>
</message>
<message>
  <source>Measured</source>
  <translation>Medido</translation>
</message>
<message>
  <source>Yes</source>
  <translation>Sim</translation>
</message>
<message>
  <source>No</source>
  <translation>Não</translation>
</message>
<message>
  <source>Your {count} measured cuts gave {share}% of what was planned. The stands may grow more slowly than their model says. Measure some plots and fit the growth to them, or lower “Growth factor”.</source>
  <translation>Os seus {count} cortes medidos deram {share}% do que estava planeado. Os povoamentos podem crescer mais devagar do que o modelo diz. Meça algumas parcelas e ajuste o crescimento a elas, ou baixe o «Fator de crescimento».</translation>
</message>
<message>
  <source>Started again</source>
  <translation>Recomeçou</translation>
</message>
<message>
  <source>Keep standing, even when burnt</source>
  <translation>Manter de pé, mesmo que arda</translation>
</message>
<message>
  <source>Year</source>
  <translation>Ano</translation>
</message>
<message>
  <source>Cuts not done</source>
  <translation>Cortes não feitos</translation>
</message>
<message>
  <source>The table “{table}” in {path} cannot be read. Give each row a year and plain numbers.</source>
  <translation>Não é possível ler a tabela «{table}» em {path}. Dê a cada linha um ano e números simples.</translation>
</message>
<message>
  <source>Standing (m³)</source>
  <translation>Em pé (m³)</translation>
</message>
<message>
  <source>Plan loses (m³)</source>
  <translation>Perda (m³)</translation>
</message>
<message>
  <source>Plan loses (€)</source>
  <translation>Perda (€)</translation>
</message>
<message>
  <source>Total</source>
  <translation>Total</translation>
</message>
<message>
  <source>undated</source>
  <translation>sem data</translation>
</message>
<message>
  <source>No unit changes.</source>
  <translation>Nenhum talhão muda.</translation>
</message>
<message>
  <source>{area} ha are affected. Units changed: {units}. New units: {new}.</source>
  <translation>São afetados {area} ha. Talhões alterados: {units}. Talhões novos: {new}.</translation>
</message>
<message>
  <source>Trees: {trees}. Plots: {plots}. Units with new figures: {filled}. Units with no plot: {empty}.</source>
  <translation>Árvores: {trees}. Parcelas: {plots}. Talhões com novos valores: {filled}. Talhões sem parcela: {empty}.</translation>
</message>
<message>
  <source>Survey</source>
  <translation>Inventário</translation>
</message>
<message>
  <source>Changed by hand</source>
  <translation>Alterado à mão</translation>
</message>
<message>
  <source>Protection</source>
  <translation>Proteção</translation>
</message>
<message>
  <source>Sale</source>
  <translation>Venda</translation>
</message>
<message>
  <source>Cut made</source>
  <translation>Corte feito</translation>
</message>
<message>
  <source>Other work</source>
  <translation>Outro trabalho</translation>
</message>
<message>
  <source>Damage</source>
  <translation>Danos</translation>
</message>
<message>
  <source>Fire</source>
  <translation>Incêndio</translation>
</message>
<message>
  <source>Split</source>
  <translation>Divisão</translation>
</message>
<message>
  <source>Year closed</source>
  <translation>Ano fechado</translation>
</message>
<message>
  <source>Taken back</source>
  <translation>Anulação</translation>
</message>
<message>
  <source>Correction</source>
  <translation>Correção</translation>
</message>
<message>
  <source>What a buyer pays for a m³. The figure that comes with the plugin is an example.</source>
  <translation>O que um comprador paga por m³. O valor que vem com o módulo é um exemplo.</translation>
</message>
<message>
  <source>First year</source>
  <translation>Primeiro ano</translation>
</message>
<message>
  <source>The plan's first year. Burnt units are felled in it.</source>
  <translation>O primeiro ano do plano. É nele que se cortam os talhões ardidos.</translation>
</message>
<message>
  <source>Length of the plan</source>
  <translation>Duração do plano</translation>
</message>
<message>
  <source>years</source>
  <translation>anos</translation>
</message>
<message>
  <source>How many years the plan covers, the first one included.</source>
  <translation>Quantos anos o plano abrange, incluindo o primeiro.</translation>
</message>
<message>
  <source>Minimum sale</source>
  <translation>Venda mínima</translation>
</message>
<message>
  <source>What one owner sells in one year is nothing, or at least this much, so that a logger will come. Salvage counts.</source>
  <translation>O que um baldio vende num ano é nada, ou pelo menos este volume, para que um madeireiro se interesse. Os salvados contam.</translation>
</message>
<message>
  <source>Who must have an income</source>
  <translation>Quem tem de ter receita</translation>
</message>
<message>
  <source>Under joint management it is enough that the forest as a whole earns.</source>
  <translation>Em gestão conjunta, basta que a floresta no seu conjunto tenha receita.</translation>
</message>
<message>
  <source>An income at least every</source>
  <translation>Receita pelo menos a cada</translation>
</message>
<message>
  <source>Where the scenario promises an income, any run of this many years has a sale.</source>
  <translation>Se o cenário garante receita, qualquer período com estes anos seguidos tem uma venda.</translation>
</message>
<message>
  <source>Largest yearly change (first step free)</source>
  <translation>Variação anual máxima (1.º passo livre)</translation>
</message>
<message>
  <source>The whole forest's cut rises or falls by at most this much from one year to the next. The step out of the first year, with its salvage, is free.</source>
  <translation>O corte de toda a floresta sobe ou desce no máximo este volume de um ano para o seguinte. A passagem do primeiro ano, com os salvados, é livre.</translation>
</message>
<message>
  <source>Least cut in a year</source>
  <translation>Corte anual mínimo</translation>
</message>
<message>
  <source>The whole forest gives at least this much in every year, salvage included.</source>
  <translation>A floresta dá pelo menos este volume em cada ano, incluindo os salvados.</translation>
</message>
<message>
  <source>Most cut in a year</source>
  <translation>Corte anual máximo</translation>
</message>
<message>
  <source>The whole forest gives at most this much in every year, salvage included.</source>
  <translation>A floresta dá no máximo este volume em cada ano, incluindo os salvados.</translation>
</message>
<message>
  <source>The yearly cut never falls</source>
  <translation>O corte anual nunca desce</translation>
</message>
<message>
  <source>Each year gives at least as much as the one before. Salvage does not count.</source>
  <translation>Cada ano dá pelo menos tanto como o anterior. Os salvados não contam.</translation>
</message>
<message>
  <source>Timber left at the end</source>
  <translation>Madeira em pé no fim</translation>
</message>
<message>
  <source>The standing volume after the last year's cuts is at least this share of the first year's. Only land that may be clear-cut counts, and burnt units do not count at the start. With fire risk, it holds for the expected volume.</source>
  <translation>O volume em pé após os cortes do último ano é pelo menos esta percentagem do volume do primeiro. Só conta a terra onde pode haver corte final, e os talhões ardidos não contam no início. Com risco de incêndio, vale para o volume esperado.</translation>
</message>
<message>
  <source>Lowest mean age at the end</source>
  <translation>Idade média mínima no fim</translation>
</message>
<message>
  <source>The forest's mean age in the last year, weighted by area, is at least this. It keeps the plan from felling every old stand.</source>
  <translation>A idade média da floresta no último ano, ponderada pela área, é pelo menos esta. Evita que o plano corte todos os povoamentos velhos.</translation>
</message>
<message>
  <source>Salvaged units count in the mean age</source>
  <translation>Os talhões ardidos contam na idade média</translation>
</message>
<message>
  <source>A burnt unit then counts as felled in the first year, and lowers the mean.</source>
  <translation>Um talhão ardido conta então como cortado no primeiro ano e baixa a média.</translation>
</message>
<message>
  <source>Clear-cut from age</source>
  <translation>Corte final a partir dos</translation>
</message>
<message>
  <source>A stand may be clear-cut from the year in which it reaches this age.</source>
  <translation>Um povoamento pode ir a corte final a partir do ano em que atinge esta idade.</translation>
</message>
<message>
  <source>Thin from age</source>
  <translation>Desbaste a partir dos</translation>
</message>
<message>
  <source>The youngest age at which a stand may be thinned.</source>
  <translation>A idade mínima com que um povoamento pode ser desbastado.</translation>
</message>
<message>
  <source>Thin up to age</source>
  <translation>Desbaste até aos</translation>
</message>
<message>
  <source>The oldest age at which a stand may be thinned.</source>
  <translation>A idade máxima com que um povoamento pode ser desbastado.</translation>
</message>
<message>
  <source>Time between cuts</source>
  <translation>Tempo entre cortes</translation>
</message>
<message>
  <source>Two treatments of one unit are at least this far apart.</source>
  <translation>Entre duas intervenções no mesmo talhão passa pelo menos este tempo.</translation>
</message>
<message>
  <source>Dense from SDI</source>
  <translation>Denso a partir do SDI</translation>
</message>
<message>
  <source>A stand may be thinned only when its stand density index has reached this. From then on a treatment is due.</source>
  <translation>Um povoamento só pode ser desbastado quando o seu índice de densidade (SDI) atinge este valor. A partir daí, a intervenção é obrigatória.</translation>
</message>
<message>
  <source>Treat a dense stand within</source>
  <translation>Tratar talhão denso em</translation>
</message>
<message>
  <source>year(s)</source>
  <translation>ano(s)</translation>
</message>
<message>
  <source>A stand that becomes dense is thinned or felled at most this many years later, and by the end of the plan.</source>
  <translation>Um povoamento que fica denso é desbastado ou cortado no máximo estes anos depois, e até ao fim do plano.</translation>
</message>
<message>
  <source>Spacing after thinning (Wilson)</source>
  <translation>Fator de Wilson</translation>
</message>
<message>
  <source>The distance between the trees left, as a share of the dominant height. A larger factor thins harder.</source>
  <translation>A distância entre as árvores que ficam, em proporção da altura dominante. Um fator maior dá um desbaste mais forte.</translation>
</message>
<message>
  <source>Largest clear-cut</source>
  <translation>Corte final máximo</translation>
</message>
<message>
  <source>Neighbouring units that are open at the same time add up to at most this. Enter the limit that applies to you: the figure shown is no legal one.</source>
  <translation>Os talhões vizinhos abertos ao mesmo tempo somam no máximo esta área. Indique o limite que se lhe aplica: o valor mostrado não é um limite legal.</translation>
</message>
<message>
  <source>Open for (green-up)</source>
  <translation>Fica aberto durante</translation>
</message>
<message>
  <source>A clear-cut counts as open for this long, the year of the cut included.</source>
  <translation>Um corte final conta como clareira durante este tempo, incluindo o ano do corte.</translation>
</message>
<message>
  <source>No two neighbours open at once</source>
  <translation>Nunca dois vizinhos abertos ao mesmo tempo</translation>
</message>
<message>
  <source>A unit is not clear-cut while a neighbour is open, whatever their sizes.</source>
  <translation>Um talhão não vai a corte final enquanto um vizinho estiver aberto, sejam quais forem as áreas.</translation>
</message>
<message>
  <source>Neighbours across gaps of</source>
  <translation>Vizinhos se distarem até</translation>
</message>
<message>
  <source>Units whose boundaries run side by side this close are neighbours. A corner is not enough.</source>
  <translation>São vizinhos os talhões cujos limites correm lado a lado a esta distância. Um canto não basta.</translation>
</message>
<message>
  <source>Aim for the most</source>
  <translation>Maximizar</translation>
</message>
<message>
  <source>Net present value is the income less the costs, discounted to the first year.</source>
  <translation>O valor atual líquido é a receita menos os custos, atualizada para o primeiro ano.</translation>
</message>
<message>
  <source>Report income, also when aiming for timber</source>
  <translation>Mostrar a receita, mesmo ao maximizar a madeira</translation>
</message>
<message>
  <source>Adds each owner's income by year to the results and the prints.</source>
  <translation>Junta aos resultados e às impressões a receita anual de cada baldio.</translation>
</message>
<message>
  <source>Price of thinnings</source>
  <translation>Preço em desbaste</translation>
</message>
<message>
  <source>Price of clear-cut wood</source>
  <translation>Preço em corte final</translation>
</message>
<message>
  <source>Price of burnt wood</source>
  <translation>Preço da madeira ardida</translation>
</message>
<message>
  <source>Cost by volume</source>
  <translation>Custo por volume</translation>
</message>
<message>
  <source>What the owner pays for each m³ cut. It is 0 for timber sold standing.</source>
  <translation>O que o baldio paga por cada m³ cortado. É 0 na madeira vendida em pé.</translation>
</message>
<message>
  <source>Cost by area</source>
  <translation>Custo por área</translation>
</message>
<message>
  <source>What the owner pays for each hectare of any cut.</source>
  <translation>O que o baldio paga por cada hectare de qualquer corte.</translation>
</message>
<message>
  <source>Cost of replanting</source>
  <translation>Custo de rearborização</translation>
</message>
<message>
  <source>Paid as well, in the year of a clear-cut or a salvage.</source>
  <translation>Acresce no ano de um corte final ou de salvados.</translation>
</message>
<message>
  <source>Discount rate</source>
  <translation>Taxa de atualização</translation>
</message>
<message>
  <source>% a year</source>
  <translation>% ao ano</translation>
</message>
<message>
  <source>Later income is worth this much less for each year after the first.</source>
  <translation>A receita futura vale menos esta parte por cada ano depois do primeiro.</translation>
</message>
<message>
  <source>Mortality</source>
  <translation>Mortalidade</translation>
</message>
<message>
  <source>The share of maritime pine's stems that die each year.</source>
  <translation>A parte das árvores de pinheiro-bravo que morre em cada ano.</translation>
</message>
<message>
  <source>Burnt wood recovered</source>
  <translation>Madeira ardida aproveitada</translation>
</message>
<message>
  <source>The share of a burnt unit's volume that can still be sold.</source>
  <translation>A parte do volume de um talhão ardido que ainda se pode vender.</translation>
</message>
<message>
  <source>Growth model holds from age</source>
  <translation>Modelo válido desde os</translation>
</message>
<message>
  <source>A younger stand stays in the plan, with a note that its figures are rough.</source>
  <translation>Um povoamento mais novo fica no plano, com a nota de que os seus valores são aproximados.</translation>
</message>
<message>
  <source>Growth model holds from diameter</source>
  <translation>Modelo válido desde o diâmetro</translation>
</message>
<message>
  <source>A stand with a smaller mean diameter stays in the plan, with a note that its figures are rough.</source>
  <translation>Um povoamento com menor diâmetro médio fica no plano, com a nota de que os seus valores são aproximados.</translation>
</message>
<message>
  <source>Height tells site index from age</source>
  <translation>IQE pela altura desde os</translation>
</message>
<message>
  <source>A site index worked out from the height of a younger stand gets a note that it is unreliable.</source>
  <translation>Um índice de qualidade calculado pela altura de um povoamento mais novo leva a nota de que é pouco fiável.</translation>
</message>
<message>
  <source>Stems of a young stand</source>
  <translation>Árvores quando jovem</translation>
</message>
<message>
  <source>per ha</source>
  <translation>por ha</translation>
</message>
<message>
  <source>What a felled or unmeasured young pine stand has on reaching the age from which the growth model holds. With 0, nothing grows back.</source>
  <translation>O que tem um pinhal cortado, ou jovem e por medir, ao chegar à idade em que o modelo de crescimento é válido. Com 0, nada regenera.</translation>
</message>
<message>
  <source>Basal area of a young stand</source>
  <translation>Área basal quando jovem</translation>
</message>
<message>
  <source>Its basal area at that same age. With 0, a Galician model uses its own equation for a new stand, if it has one.</source>
  <translation>A sua área basal nessa mesma idade. Com 0, um modelo galego usa a sua equação para um povoamento novo, se a tiver.</translation>
</message>
<message>
  <source>Site index where unknown</source>
  <translation>IQE, se desconhecido</translation>
</message>
<message>
  <source>For a young or burnt unit that has neither site index nor height.</source>
  <translation>Para um talhão jovem ou ardido sem índice de qualidade nem altura.</translation>
</message>
<message>
  <source>Wood density</source>
  <translation>Densidade da madeira</translation>
</message>
<message>
  <source>The dry mass of a m³ of standing stems.</source>
  <translation>A massa seca de um m³ de troncos em pé.</translation>
</message>
<message>
  <source>Whole tree to stem</source>
  <translation>Árvore inteira / tronco</translation>
</message>
<message>
  <source>The mass of the trees, with branches and roots, over that of their stems.</source>
  <translation>A massa das árvores, com ramos e raízes, a dividir pela dos troncos.</translation>
</message>
<message>
  <source>Carbon in dry wood</source>
  <translation>Carbono na madeira seca</translation>
</message>
<message>
  <source>The share of the dry mass that is carbon.</source>
  <translation>A parte da massa seca que é carbono.</translation>
</message>
<message>
  <source>Proven within</source>
  <translation>Distância máxima ao ótimo</translation>
</message>
<message>
  <source>The search ends when no plan can be better by more than this.</source>
  <translation>A pesquisa termina quando nenhum plano pode ser melhor em mais do que isto.</translation>
</message>
<message>
  <source>Time limit</source>
  <translation>Tempo máximo</translation>
</message>
<message>
  <source>After this long the search ends with the best plan that it has. Reading and growing the units count too, but the search keeps at least a quarter.</source>
  <translation>Ao fim deste tempo, a pesquisa termina com o melhor plano que tiver. Ler os talhões e simular o seu crescimento também conta, mas a pesquisa fica sempre com pelo menos um quarto do tempo.</translation>
</message>
<message>
  <source>For maritime pine, and for units with no species.</source>
  <translation>Para o pinheiro-bravo e para os talhões sem espécie.</translation>
</message>
<message>
  <source>Growth factor</source>
  <translation>Fator de crescimento</translation>
</message>
<message>
  <source>Each year, basal area grows by this times what its model gives. Yield curves are not changed.</source>
  <translation>Em cada ano, a área basal cresce este valor vezes o que o seu modelo dá. As curvas de produção não mudam.</translation>
</message>
<message>
  <source>Cautious growth factor</source>
  <translation>Fator de crescimento prudente</translation>
</message>
<message>
  <source>The planned cuts are worked out again with this factor. Unless you set it, the paper's model takes 0.55, as on Spanish plots.</source>
  <translation>Os cortes planeados são recalculados com este fator. Se não o definir, o modelo do artigo usa 0,55, como nas parcelas espanholas.</translation>
</message>
<message>
  <source>Highest density of maritime pine (SDI)</source>
  <translation>Densidade máxima do pinheiro-bravo (SDI)</translation>
</message>
<message>
  <source>Where growth would take a stand past this, stems die instead.</source>
  <translation>Quando o crescimento levaria um povoamento além deste valor, morrem árvores.</translation>
</message>
<message>
  <source>Even flow within</source>
  <translation>Corte regular, com margem de</translation>
</message>
<message>
  <source>Each year's cut, salvage aside, is within this share of the mean of those cuts. That mean is the allowable cut.</source>
  <translation>O corte de cada ano, sem os salvados, não se afasta da média desses cortes mais do que esta percentagem. Essa média é a possibilidade.</translation>
</message>
<message>
  <source>Largest yearly change, as a share</source>
  <translation>Variação anual máxima, em percentagem</translation>
</message>
<message>
  <source>Each year's cut, salvage aside, is within this share of the year before's, from the first year on.</source>
  <translation>O corte de cada ano, sem os salvados, não se afasta do corte do ano anterior mais do que esta percentagem, desde o primeiro ano.</translation>
</message>
<message>
  <source>Allowable cut</source>
  <translation>Possibilidade</translation>
</message>
<message>
  <source>m³ a year</source>
  <translation>m³ por ano</translation>
</message>
<message>
  <source>No year's cut, salvage aside, is above this. Work out what the forest can keep up, and a short plan can then keep to it.</source>
  <translation>O corte de nenhum ano, sem os salvados, excede este valor. Calcule quanto a floresta aguenta, e um plano curto pode então respeitá-lo.</translation>
</message>
<message>
  <source>Carbon left at the end</source>
  <translation>Carbono no fim</translation>
</message>
<message>
  <source>The living trees hold at least this much carbon after the last year's cuts. With fire risk, it holds for the expected stock.</source>
  <translation>As árvores vivas guardam pelo menos este carbono após os cortes do último ano. Com risco de incêndio, vale para o volume esperado.</translation>
</message>
<message>
  <source>Value the timber left standing</source>
  <translation>Valorizar a madeira que fica em pé</translation>
</message>
<message>
  <source>Net present value also counts what each unit will earn after the plan, with no fire: its stand's best remaining cuts under its own rules and locks, and then the land. Land that may never be cut earns nothing.</source>
  <translation>O valor atual líquido conta também o que cada talhão renderá depois do plano, sem incêndios: os melhores cortes que restam ao povoamento, com as suas regras e bloqueios, e depois a terra. A terra que nunca pode ser cortada não rende nada.</translation>
</message>
<message>
  <source>Chance of burning</source>
  <translation>Probabilidade de arder</translation>
</message>
<message>
  <source>For units with no figure of their own. The plan then aims for the most that can be expected. As examples only: from 1980 to 2000, ICNF recorded 2.6% of all land a year in Ribeira de Pena, and 1.7% in its district.</source>
  <translation>Para os talhões sem valor próprio. O plano procura então o máximo que se pode esperar. Apenas como exemplo: de 1980 a 2000, o ICNF registou 2,6% do território por ano em Ribeira de Pena, e 1,7% no seu distrito.</translation>
</message>
<message>
  <source>Nobody</source>
  <translation>Ninguém</translation>
</message>
<message>
  <source>Each owner</source>
  <translation>Cada baldio</translation>
</message>
<message>
  <source>The forest as a whole</source>
  <translation>A floresta no seu conjunto</translation>
</message>
<message>
  <source>Each own rule needs “owner” or “model”, a name, a setting and a value.</source>
  <translation>Cada regra própria precisa de «owner» ou «model», de um nome, de uma definição e de um valor.</translation>
</message>
<message>
  <source>“{text}” is not MODEL:SETTING=NUMBER, as in radiata:min_cut_age=25.</source>
  <translation>«{text}» não é MODELO:DEFINIÇÃO=NÚMERO, como em radiata:min_cut_age=25.</translation>
</message>
<message>
  <source>“{text}” is not OWNER:SETTING=NUMBER, as in Melhe:min_sale=500.</source>
  <translation>«{text}» não é BALDIO:DEFINIÇÃO=NÚMERO, como em Melhe:min_sale=500.</translation>
</message>
<message>
  <source>“{model}” is no way to grow a species. Choose one of: {models}.</source>
  <translation>«{model}» não é uma forma de fazer crescer uma espécie. Escolha uma de: {models}.</translation>
</message>
<message>
  <source>“{name}” cannot have its own {setting}. Choose one of: {settings}.</source>
  <translation>«{name}» não pode ter o seu próprio {setting}. Escolha entre: {settings}.</translation>
</message>
<message>
  <source>There is no scenario “{code}”. Choose one of: {codes}.</source>
  <translation>Não existe o cenário «{code}». Escolha um de: {codes}.</translation>
</message>
<message>
  <source>Most timber, no promise of income</source>
  <translation>Mais madeira, sem garantia de receita</translation>
</message>
<message>
  <source>The forest earns every two years</source>
  <translation>Receita bienal na floresta</translation>
</message>
<message>
  <source>The forest earns every two years, steady flow</source>
  <translation>Receita bienal na floresta, fluxo regular</translation>
</message>
<message>
  <source>The forest earns every two years, very steady flow</source>
  <translation>Receita bienal na floresta, fluxo muito regular</translation>
</message>
<message>
  <source>Each owner earns every two years</source>
  <translation>Receita bienal em cada baldio</translation>
</message>
<message>
  <source>Each owner earns every two years, steady flow</source>
  <translation>Receita bienal em cada baldio, fluxo regular</translation>
</message>
<message>
  <source>Each owner earns every two years, very steady flow</source>
  <translation>Receita bienal em cada baldio, fluxo muito regular</translation>
</message>
<message>
  <source>Sustained yield</source>
  <translation>Produção sustentada</translation>
</message>
<message>
  <source>Two price classes start at the same diameter. Change one of them.</source>
  <translation>Duas classes de preço começam no mesmo diâmetro. Altere uma delas.</translation>
</message>
<message>
  <source>A price class needs four numbers, zero or more: its smallest diameter, and the prices of thinnings, clear-cut wood and burnt wood. For instance 20:30,45,18.</source>
  <translation>Uma classe de preço precisa de quatro números, iguais ou superiores a zero: o diâmetro mínimo e os preços da madeira de desbaste, de corte final e ardida. Por exemplo 20:30,45,18.</translation>
</message>
<message>
  <source>Ages for cutting</source>
  <translation>Idades de corte</translation>
</message>
<message>
  <source>Density for thinning</source>
  <translation>Densidade para desbaste</translation>
</message>
<message>
  <source>Salvage</source>
  <translation>Salvados</translation>
</message>
<message>
  <source>Treating dense stands in time</source>
  <translation>Intervir a tempo nos povoamentos densos</translation>
</message>
<message>
  <source>Regular income</source>
  <translation>Receita regular</translation>
</message>
<message>
  <source>Largest yearly change</source>
  <translation>Variação anual máxima</translation>
</message>
<message>
  <source>Even flow</source>
  <translation>Corte regular</translation>
</message>
<message>
  <source>Size of clear-cuts</source>
  <translation>Área dos cortes finais</translation>
</message>
<message>
  <source>The scenario has no name. Give it one.</source>
  <translation>O cenário não tem nome. Dê-lhe um.</translation>
</message>
<message>
  <source>The youngest age for thinning is above the oldest. Change one of them.</source>
  <translation>A idade mínima de desbaste é superior à máxima. Altere uma delas.</translation>
</message>
<message>
  <source>The least cut in a year is above the most. Change one of them.</source>
  <translation>O corte anual mínimo é superior ao máximo. Altere um deles.</translation>
</message>
<message>
  <source>This is not a Harvest Planner scenario.</source>
  <translation>Isto não é um cenário do Harvest Planner.</translation>
</message>
<message>
  <source>The scenario has unknown settings: {names}. Correct or remove them.</source>
  <translation>O cenário tem definições desconhecidas: {names}. Corrija-as ou remova-as.</translation>
</message>
<message>
  <source>{path} is not a scenario file: its JSON goes wrong in line {line}. Correct it, or pick another.</source>
  <translation>{path} não é um ficheiro de cenário: o JSON tem um erro na linha {line}. Corrija-o ou escolha outro.</translation>
</message>
<message>
  <source>{path} is not a scenario file that can be read. Pick another, or one of {codes}.</source>
  <translation>{path} não é um ficheiro de cenário legível. Escolha outro, ou um de {codes}.</translation>
</message>
<message>
  <source>{years}-year plan</source>
  <translation>plano a {years} anos</translation>
</message>
<message>
  <source>NPV</source>
  <translation>VAL</translation>
</message>
<message>
  <source>income: {who}</source>
  <translation>receita: {who}</translation>
</message>
<message>
  <source>standing timber valued</source>
  <translation>madeira em pé valorizada</translation>
</message>
<message>
  <source>own growth</source>
  <translation>crescimento próprio</translation>
</message>
<message>
  <source>own rules</source>
  <translation>regras próprias</translation>
</message>
<message>
  <source>{count} rules changed</source>
  <translation>{count} regras alteradas</translation>
</message>
<message>
  <source>ending age {age}</source>
  <translation>idade final {age}</translation>
</message>
<message>
  <source>ending age {age} not counting burnt units</source>
  <translation>idade final {age} sem contar os ardidos</translation>
</message>
<message>
  <source>“{setting}” off</source>
  <translation>«{setting}» desligado</translation>
</message>
<message>
  <source>Plan</source>
  <translation>Plano</translation>
</message>
<message>
  <source>Sales and supply</source>
  <translation>Vendas e abastecimento</translation>
</message>
<message>
  <source>Fire risk</source>
  <translation>Risco de incêndio</translation>
</message>
<message>
  <source>Silviculture</source>
  <translation>Silvicultura</translation>
</message>
<message>
  <source>Money</source>
  <translation>Preços e custos</translation>
</message>
<message>
  <source>Carbon</source>
  <translation>Carbono</translation>
</message>
<message>
  <source>Growth</source>
  <translation>Crescimento</translation>
</message>
<message>
  <source>Young stands and regrowth</source>
  <translation>Povoamentos jovens e regeneração</translation>
</message>
<message>
  <source>Search</source>
  <translation>Pesquisa</translation>
</message>
<message>
  <source>{label} ({name}) is the text “{value}”. Give a number, with no quotes.</source>
  <translation>{label} ({name}) é o texto «{value}». Indique um número, sem aspas.</translation>
</message>
<message>
  <source>{label} ({name}) is {value}. Give a whole number from {low} to {high}.</source>
  <translation>{label} ({name}) é {value}. Indique um número inteiro de {low} a {high}.</translation>
</message>
<message>
  <source>{label} ({name}) is {value}. Give a number from {low} to {high}.</source>
  <translation>{label} ({name}) é {value}. Indique um número de {low} a {high}.</translation>
</message>
<message>
  <source>The setting {name} must be true or false.</source>
  <translation>A definição {name} tem de ser true ou false.</translation>
</message>
<message>
  <source>The setting {name} is {value}. Choose one of: {choices}.</source>
  <translation>A definição {name} é {value}. Escolha uma de: {choices}.</translation>
</message>
<message>
  <source>Not forest</source>
  <translation>Não é floresta</translation>
</message>
<message>
  <source>Water, roads or scrub. It is left out of every sum.</source>
  <translation>Água, estradas ou matos. Fica fora de todas as somas.</translation>
</message>
<message>
  <source>“{text}” is not VALUE=MODEL, as in Sobreiro=keep.</source>
  <translation>«{text}» não é VALOR=MODELO, como em Sobreiro=keep.</translation>
</message>
<message>
  <source>No field gives the age.</source>
  <translation>Nenhum campo indica a idade.</translation>
</message>
<message>
  <source>No field gives the site index or the dominant height.</source>
  <translation>Nenhum campo indica o índice de qualidade nem a altura dominante.</translation>
</message>
<message>
  <source>Two of stems, basal area and mean diameter are needed.</source>
  <translation>São precisos dois de: número de árvores, área basal e diâmetro médio.</translation>
</message>
<message>
  <source>It grows by a published stand model for Galicia.</source>
  <translation>Cresce segundo um modelo de povoamento publicado para a Galiza.</translation>
</message>
<message>
  <source>Maritime pine</source>
  <translation>Pinheiro-bravo</translation>
</message>
<message>
  <source>It grows by the paper's equations, from the Tâmega valley.</source>
  <translation>Cresce segundo as equações do artigo, do vale do Tâmega.</translation>
</message>
<message>
  <source>Maritime pine, Galician coast</source>
  <translation>Pinheiro-bravo, costa galega</translation>
</message>
<message>
  <source>Maritime pine, inland Galicia</source>
  <translation>Pinheiro-bravo, interior da Galiza</translation>
</message>
<message>
  <source>Radiata pine</source>
  <translation>Pinheiro-radiata</translation>
</message>
<message>
  <source>Scots pine</source>
  <translation>Pinheiro-silvestre</translation>
</message>
<message>
  <source>Pedunculate oak</source>
  <translation>Carvalho-alvarinho</translation>
</message>
<message>
  <source>Birch</source>
  <translation>Vidoeiro</translation>
</message>
<message>
  <source>It follows the curve of its name in the yield table.</source>
  <translation>Segue a curva com o seu nome na tabela de produção.</translation>
</message>
<message>
  <source>Forest that is never cut</source>
  <translation>Floresta que nunca se corta</translation>
</message>
<message>
  <source>It counts in the mean age, but is never cut and has no volume.</source>
  <translation>Conta para a idade média, mas nunca se corta e não tem volume.</translation>
</message>
<message>
  <source>1 unit</source>
  <translation>1 talhão</translation>
</message>
<message>
  <source>{area} ha burnt</source>
  <translation>{area} ha ardidos</translation>
</message>
<message>
  <source>aged {ages}</source>
  <translation>com {ages} anos</translation>
</message>
<message>
  <source>Standing in {year}: {volume} m³, or {mean} m³/ha on the {area} ha that have a volume.</source>
  <translation>Em pé em {year}: {volume} m³, ou {mean} m³/ha nos {area} ha que têm volume.</translation>
</message>
<message>
  <source>Standing in {year}: {volume} m³, or {mean} m³/ha.</source>
  <translation>Em pé em {year}: {volume} m³, ou {mean} m³/ha.</translation>
</message>
<message>
  <source>No field gives the species, so everything is grown as maritime pine.</source>
  <translation>Nenhum campo dá a espécie, pelo que tudo cresce como pinheiro-bravo.</translation>
</message>
<message>
  <source>Grown as maritime pine</source>
  <translation>Cresce como pinheiro-bravo</translation>
</message>
<message>
  <source>On yield curves</source>
  <translation>Em curvas de produção</translation>
</message>
<message>
  <source>With ready-made prescriptions</source>
  <translation>Com prescrições já feitas</translation>
</message>
<message>
  <source>Never cut</source>
  <translation>Nunca se corta</translation>
</message>
<message>
  <source>Not forest, and left out</source>
  <translation>Não é floresta e fica de fora</translation>
</message>
<message>
  <source>no species</source>
  <translation>sem espécie</translation>
</message>
<message>
  <source>The figures are for {years}.</source>
  <translation>Os dados são de {years}.</translation>
</message>
<message>
  <source>Every unit grows as its species says. Change that under Fields (--species).</source>
  <translation>Cada talhão cresce segundo a sua espécie. Altere isso em Campos (--species).</translation>
</message>
<message>
  <source>Every unit has a chance of its own. Change those in the layer.</source>
  <translation>Cada talhão tem a sua própria probabilidade. Altere-as na camada.</translation>
</message>
<message>
  <source>Every owner has its own value. Change those under Owners' rules.</source>
  <translation>Cada baldio tem o seu próprio valor. Altere-os em Regras de cada baldio.</translation>
</message>
<message>
  <source>The prices by diameter cover every cut. Change those.</source>
  <translation>Os preços por diâmetro abrangem todos os cortes. Altere esses.</translation>
</message>
<message>
  <source>{model} has its own value, {value}. Change that on the Rules tab, under By species (--model-setting {name}).</source>
  <translation>{model} tem o seu próprio valor, {value}. Altere-o no separador Regras, em Por espécie (--model-setting {name}).</translation>
</message>
<message>
  <source>Each yield curve has its own felling age. Change it in the table.</source>
  <translation>Cada curva de produção tem a sua idade de corte. Altere-a na tabela.</translation>
</message>
<message>
  <source>No yield curve has thinnings. Add them to the table.</source>
  <translation>Nenhuma curva de produção tem desbastes. Acrescente-os à tabela.</translation>
</message>
<message>
  <source>Prices by diameter</source>
  <translation>Preços por diâmetro</translation>
</message>
<message>
  <source>They are for the usual growth model. Set the other prices by species.</source>
  <translation>São para o modelo de crescimento habitual. Defina os outros preços por espécie.</translation>
</message>
<message>
  <source>Your settings for {model} have no effect on this forest. Its units grow as: {models}.</source>
  <translation>As suas definições para {model} não têm efeito nesta floresta. Os talhões crescem como: {models}.</translation>
</message>
<message>
  <source>“{setting}” has no effect until you set “{other}”.</source>
  <translation>«{setting}» não tem efeito enquanto não definir «{other}».</translation>
</message>
<message>
  <source>“{setting}” has no effect on this forest. {why}</source>
  <translation>«{setting}» não tem efeito nesta floresta. {why}</translation>
</message>
<message>
  <source>Ready-made prescriptions are taken as given. Change those instead.</source>
  <translation>As prescrições já feitas são aceites tal como estão. Altere antes essas.</translation>
</message>
<message>
  <source>It is only for growth models. For a curve, change the yield table.</source>
  <translation>Só se aplica aos modelos de crescimento. Para uma curva, altere a tabela de produção.</translation>
</message>
<message>
  <source>It is only for maritime pine. Other species have theirs under By species.</source>
  <translation>Só se aplica ao pinheiro-bravo. As outras espécies têm as suas definições em Por espécie.</translation>
</message>
<message>
  <source>No unit is burnt, and “Chance of burning” is 0.</source>
  <translation>Nenhum talhão está ardido, e a «Probabilidade de arder» é 0.</translation>
</message>
<message>
  <source>No even cut over {years} years keeps the rules and the standing timber, so this forest has no allowable cut.</source>
  <translation>Nenhum corte regular durante {years} anos cumpre as regras e mantém a madeira em pé, por isso esta floresta não tem possibilidade.</translation>
</message>
<message>
  <source>Allowable cut: {cut} m³ a year.</source>
  <translation>Possibilidade: {cut} m³ por ano.</translation>
</message>
<message>
  <source>Allowable cut (m³ a year)</source>
  <translation>Possibilidade (m³ por ano)</translation>
</message>
<message>
  <source>That much can be cut every year for {years} years, salvage aside, and as much timber then stands as now.</source>
  <translation>Pode cortar-se este volume todos os anos durante {years} anos, sem contar os salvados, e fica no fim tanta madeira em pé como hoje.</translation>
</message>
<message>
  <source>Each owner's figure is for its own land alone, so their sum may be a little less.</source>
  <translation>O valor de cada baldio é só o da sua própria terra, por isso a soma pode ser um pouco menor.</translation>
</message>
<message>
  <source>No even cut keeps the rules on the land of: {owners}.</source>
  <translation>Nenhum corte regular cumpre as regras em: {owners}.</translation>
</message>
<message>
  <source>This plan cuts {mean} m³ a year, salvage aside, but the forest can keep up only {cut} m³ a year for {years} years.</source>
  <translation>Este plano corta {mean} m³ por ano, sem os salvados, mas a floresta só aguenta {cut} m³ por ano durante {years} anos.</translation>
</message>
<message>
  <source>{owner} cuts {mean} m³ a year, but its land can keep up only {cut} m³ a year.</source>
  <translation>{owner} corta {mean} m³ por ano, mas a sua terra só aguenta {cut} m³ por ano.</translation>
</message>
<message>
  <source>This plan cuts {taken} m³, salvage aside, where {start} m³ stand now. The forest cannot keep that up.</source>
  <translation>Este plano corta {taken} m³, sem os salvados, onde hoje há {start} m³ em pé. A floresta não aguenta este ritmo.</translation>
</message>
<message>
  <source>{owner} cuts {taken} m³ where {start} m³ stand now. Its land cannot keep that up.</source>
  <translation>{owner} corta {taken} m³ onde hoje há {start} m³ em pé. A sua terra não aguenta este ritmo.</translation>
</message>
<message>
  <source>Others that cut too much: {owners}.</source>
  <translation>Outros que cortam de mais: {owners}.</translation>
</message>
<message>
  <source>To keep to that, give the forest's figure as the rule “{rule}”.</source>
  <translation>Para não o exceder, indique o valor da floresta na regra «{rule}».</translation>
</message>
<message>
  <source>To cut less, set the rule “{rule}”.</source>
  <translation>Para cortar menos, defina a regra «{rule}».</translation>
</message>
<message>
  <source>To cut less there, give the owner its own rule “{rule}”.</source>
  <translation>Para cortar menos aí, dê ao baldio a sua própria regra «{rule}».</translation>
</message>
<message>
  <source>{volume} m³ if the stands grow at the cautious rate</source>
  <translation>{volume} m³ se os povoamentos crescerem ao ritmo prudente</translation>
</message>
<message>
  <source>{volume} m³ if the stands grow as on the Spanish plots</source>
  <translation>{volume} m³ se os povoamentos crescerem como nas parcelas espanholas</translation>
</message>
<message>
  <source>Growth factors used: {factors}.</source>
  <translation>Fatores de crescimento usados: {factors}.</translation>
</message>
<message>
  <source>Other failures: {count}.</source>
  <translation>Outras falhas: {count}.</translation>
</message>
<message>
  <source>Thinnings that come too soon: {count}.</source>
  <translation>Desbastes que chegam cedo demais: {count}.</translation>
</message>
<message>
  <source>Some rules would then fail. {failures}</source>
  <translation>Nesse caso, algumas regras falhariam. {failures}</translation>
</message>
<message>
  <source>{volume}, net present value {value} €</source>
  <translation>{volume}, valor atual líquido de {value} €</translation>
</message>
<message>
  <source>Growth is uncertain. The same cuts give {total}.</source>
  <translation>O crescimento é incerto. Os mesmos cortes dão {total}.</translation>
</message>
<message>
  <source>No cautious figure is known for {models}. Calibrate growth to get one.</source>
  <translation>Não há valor prudente para {models}. Calibre o crescimento para o obter.</translation>
</message>
<message>
  <source>With fire, expect {expected} m³: {lost} m³ of the planned cuts burn first, and {area} ha of burnt land give {salvage} m³, as salvage and from what regrows.</source>
  <translation>Com incêndios, esperam-se {expected} m³: {lost} m³ dos cortes planeados ardem antes, e {area} ha de terra ardida dão {salvage} m³, em salvados e no que volta a crescer.</translation>
</message>
<message>
  <source>{runs} simulated futures gave {mean} {unit} on average, and nine in ten of them gave {low} to {high}.</source>
  <translation>Em {runs} futuros simulados, a média foi de {mean} {unit}, e nove em cada dez deram entre {low} e {high}.</translation>
</message>
<message>
  <source>In this model each unit burns independently of the others. Real fires do not: one can take many units at once, so a bad year can be far worse than these figures.</source>
  <translation>Neste modelo, cada talhão arde independentemente dos outros. Os incêndios reais não são assim: um só pode levar muitos talhões, e um ano mau pode ser muito pior do que estes números.</translation>
</message>
<message>
  <source>With fire, expect {volume} m³ from the whole plan.</source>
  <translation>Com incêndios, esperam-se {volume} m³ de todo o plano.</translation>
</message>
<message>
  <source>Units burn independently in this model, and real fires do not.</source>
  <translation>Neste modelo os talhões ardem independentemente, o que não acontece nos incêndios reais.</translation>
</message>
<message>
  <source>The forest can expect to hold {expected} m³ in {year}, against {drawn} m³ with no fire.</source>
  <translation>Espera-se que a floresta tenha {expected} m³ em pé em {year}, contra {drawn} m³ sem incêndios.</translation>
</message>
<message>
  <source>Scenario</source>
  <translation>Cenário</translation>
</message>
<message>
  <source>Total (m³)</source>
  <translation>Total (m³)</translation>
</message>
<message>
  <source>Lost to fire (m³)</source>
  <translation>Perdido em incêndios (m³)</translation>
</message>
<message>
  <source>From burnt land (m³)</source>
  <translation>Da terra ardida (m³)</translation>
</message>
<message>
  <source>Expected (m³)</source>
  <translation>Esperado (m³)</translation>
</message>
<message>
  <source>Expected NPV (€)</source>
  <translation>VAL esperado (€)</translation>
</message>
<message>
  <source>Expected at the end (m³)</source>
  <translation>Esperado em pé no fim (m³)</translation>
</message>
<message>
  <source>Unit</source>
  <translation>Talhão</translation>
</message>
<message>
  <source>Cut in</source>
  <translation>Cortado em</translation>
</message>
<message>
  <source>If fire is ignored</source>
  <translation>Ignorando o fogo</translation>
</message>
<message>
  <source>not cut</source>
  <translation>sem corte</translation>
</message>
<message>
  <source>The expected net present value is {expected} €, against {value} € with no fire.</source>
  <translation>O valor atual líquido esperado é de {expected} €, contra {value} € sem incêndios.</translation>
</message>
<message>
  <source>The plan that ignores fire can be expected to give as much.</source>
  <translation>Do plano que ignora o fogo pode esperar-se o mesmo.</translation>
</message>
<message>
  <source>This plan can expect {gain} {unit} more than the plan that ignores fire.</source>
  <translation>Deste plano esperam-se mais {gain} {unit} do que do plano que ignora o fogo.</translation>
</message>
<message>
  <source>Cut sooner than in that plan: {units}.</source>
  <translation>Cortados mais cedo do que nesse plano: {units}.</translation>
</message>
<message>
  <source>All burnt wood counts here as timber, so fire costs little or even adds m³. To see its harm, lower “Burnt wood recovered” or aim for net present value.</source>
  <translation>Aqui toda a madeira ardida conta, pelo que o fogo custa pouco ou até acrescenta m³. Para ver o prejuízo, baixe «Madeira ardida aproveitada» ou maximize o valor atual líquido.</translation>
</message>
<message>
  <source>Timber sale {year}: {owner}</source>
  <translation>Venda de madeira de {year}: {owner}</translation>
</message>
<message>
  <source>Subtotal</source>
  <translation>Subtotal</translation>
</message>
<message>
  <source>Stems and diameter are those of the trees to be cut. All figures are estimates for {year}, not a tally of marked trees.</source>
  <translation>O número de árvores e o diâmetro são os das árvores a cortar. Todos os valores são estimativas para {year}, e não um auto de marca.</translation>
</message>
<message>
  <source>They start from the layer's data for {years}.</source>
  <translation>Partem dos dados da camada para {years}.</translation>
</message>
<message>
  <source>A dash stands for a figure that this plan does not know.</source>
  <translation>Um traço indica um valor que este plano não conhece.</translation>
</message>
<message>
  <source>A salvage counts {share}% of the burnt trees' volume.</source>
  <translation>Os salvados contam {share}% do volume das árvores ardidas.</translation>
</message>
<message>
  <source>In {units}, the salvage takes only the damaged trees, and counts {share}% of their volume.</source>
  <translation>Em {units}, os salvados incluem apenas as árvores danificadas e contam {share}% do seu volume.</translation>
</message>
<message>
  <source>Also cut this year, with no timber to sell: {units}.</source>
  <translation>Também se cortam neste ano, sem madeira para vender: {units}.</translation>
</message>
<message>
  <source>The cautious figure allows for slower growth, which changes nothing here.</source>
  <translation>O valor prudente prevê um crescimento mais lento, que aqui nada altera.</translation>
</message>
<message>
  <source>Of this sale, {volume} m³ have a cautious figure: {total}.</source>
  <translation>Desta venda, {volume} m³ têm um valor prudente: {total}.</translation>
</message>
<message>
  <source>“{owner}” owns no unit in this plan. Choose one of: {owners}.</source>
  <translation>“{owner}” não tem talhões neste plano. Escolha um destes: {owners}.</translation>
</message>
<message>
  <source>The plan has no year {year}. Choose one from {first} to {last}.</source>
  <translation>O plano não tem o ano {year}. Escolha um de {first} a {last}.</translation>
</message>
<message>
  <source>The plan sells no timber for that owner and year. Choose another owner or year.</source>
  <translation>O plano não vende madeira desse baldio nesse ano. Escolha outro baldio ou outro ano.</translation>
</message>
<message>
  <source>Cut</source>
  <translation>Corte</translation>
</message>
<message>
  <source>Stems cut per ha</source>
  <translation>Árvores a cortar por ha</translation>
</message>
<message>
  <source>Stems cut</source>
  <translation>Árvores a cortar</translation>
</message>
<message>
  <source>Volume (m³)</source>
  <translation>Volume (m³)</translation>
</message>
<message>
  <source>Cautious (m³)</source>
  <translation>Prudente (m³)</translation>
</message>
<message>
  <source>Even cut: {cut} m³ a year.</source>
  <translation>Corte regular: {cut} m³ por ano.</translation>
</message>
<message>
  <source>Allowable cut: {cut} m³ a year. The forest grows by {growth} m³ a year.</source>
  <translation>Possibilidade: {cut} m³ por ano. A floresta cresce {growth} m³ por ano.</translation>
</message>
<message>
  <source>Planned cut on this land: {cut} m³ a year on average, of {whole} m³ in the whole forest. This land grows by {growth} m³ a year, and its standing timber goes from {start} to {end} m³.</source>
  <translation>Corte planeado neste baldio: {cut} m³ por ano em média, de {whole} m³ em toda a floresta. Este baldio cresce {growth} m³ por ano, e o seu volume em pé passa de {start} para {end} m³.</translation>
</message>
<message>
  <source>Mean cut (m³ a year)</source>
  <translation>Corte médio (m³ por ano)</translation>
</message>
<message>
  <source>Growth (m³ a year)</source>
  <translation>Acréscimo (m³ por ano)</translation>
</message>
<message>
  <source>Standing at the start (m³)</source>
  <translation>Em pé no início (m³)</translation>
</message>
<message>
  <source>Standing at the end (m³)</source>
  <translation>Em pé no fim (m³)</translation>
</message>
<message>
  <source>Whole forest</source>
  <translation>Toda a floresta</translation>
</message>
<message>
  <source>An owner's mean cut is its part of this plan, and can be above what its land alone can keep up. Burnt units do not count at the start.</source>
  <translation>O corte médio de um baldio é a sua parte deste plano, e pode exceder o que a sua terra aguenta sozinha. Os talhões ardidos não contam no início.</translation>
</message>
<message>
  <source>For a cut that can go on for good, choose the scenario “Sustained yield”.</source>
  <translation>Para um corte que se possa manter sempre, escolha o cenário «Produção sustentada».</translation>
</message>
<message>
  <source>This plan runs the forest down: {end} m³ stand in {year}, against {start} m³ at the start, burnt units aside.</source>
  <translation>Este plano esgota a floresta: ficam {end} m³ em pé em {year}, contra {start} m³ no início, sem os talhões ardidos.</translation>
</message>
<message>
  <source>The plan cuts {last} m³ in its last year, and {mean} m³ in an average one before, because nothing after {year} counts.</source>
  <translation>O plano corta {last} m³ no último ano, e {mean} m³ em média nos anteriores, porque nada conta depois de {year}.</translation>
</message>
<message>
  <source>Loss vs SM</source>
  <translation>Perda face a SM</translation>
</message>
<message>
  <source>Ending age</source>
  <translation>Idade final</translation>
</message>
<message>
  <source>NPV (€)</source>
  <translation>VAL (€)</translation>
</message>
<message>
  <source>Of which after the plan (€)</source>
  <translation>Do qual após o plano (€)</translation>
</message>
<message>
  <source>All cuts</source>
  <translation>Todos os cortes</translation>
</message>
<message>
  <source>Sum</source>
  <translation>Soma</translation>
</message>
<message>
  <source>Oldest stands (years)</source>
  <translation>Povoamentos mais velhos (anos)</translation>
</message>
<message>
  <source>{action}: units</source>
  <translation>{action}: talhões</translation>
</message>
<message>
  <source>Year or owner</source>
  <translation>Ano ou baldio</translation>
</message>
<message>
  <source>Total (€)</source>
  <translation>Total (€)</translation>
</message>
<message>
  <source>With no cutting (m³)</source>
  <translation>Sem cortes (m³)</translation>
</message>
<message>
  <source>Carbon (t)</source>
  <translation>Carbono (t)</translation>
</message>
<message>
  <source>With no cutting (t)</source>
  <translation>Sem cortes (t)</translation>
</message>
<message>
  <source>“{name}” is no rule that can be varied. Choose one of: {names}.</source>
  <translation>«{name}» não é uma regra que se possa variar. Escolha uma destas: {names}.</translation>
</message>
<message>
  <source>Fewer than two of these values have a plan that keeps every rule.</source>
  <translation>Menos de dois destes valores têm um plano que cumpre todas as regras.</translation>
</message>
<message>
  <source>From {first} to {last}, this rule costs next to nothing.</source>
  <translation>De {first} a {last}, esta regra quase nada custa.</translation>
</message>
<message>
  <source>Near {value}, that rises to about {cost}.</source>
  <translation>Perto de {value}, o custo sobe para cerca de {cost}.</translation>
</message>
<message>
  <source>Loss vs loosest</source>
  <translation>Perda face ao mais brando</translation>
</message>
<message>
  <source>Proof</source>
  <translation>Prova</translation>
</message>
<message>
  <source>Each further year of ending age costs about {cost}.</source>
  <translation>Cada ano a mais de idade final custa cerca de {cost}.</translation>
</message>
<message>
  <source>1 year</source>
  <translation>1 ano</translation>
</message>
<message>
  <source>Raising “{rule}” by {step} costs about {cost}.</source>
  <translation>Aumentar «{rule}» em {step} custa cerca de {cost}.</translation>
</message>
<message>
  <source>Lowering “{rule}” by {step} costs about {cost}.</source>
  <translation>Reduzir «{rule}» em {step} custa cerca de {cost}.</translation>
</message>
<message>
  <source>No plan found, but one may exist</source>
  <translation>Nenhum plano encontrado, mas pode existir</translation>
</message>
<message>
  <source>No plan keeps every rule</source>
  <translation>Nenhum plano cumpre tudo</translation>
</message>
<message>
  <source>Not proven</source>
  <translation>Não provado</translation>
</message>
<message>
  <source>the best possible</source>
  <translation>o melhor possível</translation>
</message>
<message>
  <source>within {gap}% of the best</source>
  <translation>a menos de {gap}% do ótimo</translation>
</message>
<message>
  <source>Not every way of thinning was tried, so the price is rough.</source>
  <translation>Nem todas as formas de desbastar foram experimentadas, por isso o custo é aproximado.</translation>
</message>
<message>
  <source>The search ended early for some points, so the price is rough.</source>
  <translation>A pesquisa terminou antes do fim em alguns pontos, pelo que o custo é aproximado.</translation>
</message>
<message>
  <source>The incomes come from example prices.</source>
  <translation>As receitas vêm de preços de exemplo.</translation>
</message>
<message>
  <source>{name} (closest plan)</source>
  <translation>{name} (plano mais próximo)</translation>
</message>
<message>
  <source>{name}: {volume} m³</source>
  <translation>{name}: {volume} m³</translation>
</message>
<message>
  <source>{name}: allowable cut {cut} m³ a year, {volume} m³ in all</source>
  <translation>{name}: possibilidade de {cut} m³ por ano, {volume} m³ no total</translation>
</message>
<message>
  <source>Left out because of errors in their data: {units}.</source>
  <translation>Excluídos por erros nos dados: {units}.</translation>
</message>
<message>
  <source>The net present value includes {value} € for the timber left standing after {year}.</source>
  <translation>O valor atual líquido inclui {value} € pela madeira que fica em pé depois de {year}.</translation>
</message>
<message>
  <source>The net present value includes {value} € for what the stands and the land will earn after {year}.</source>
  <translation>O valor atual líquido inclui {value} € pelo que os povoamentos e a terra renderão depois de {year}.</translation>
</message>
<message>
  <source>A thinning of 0 m³ is a pre-commercial thinning: its trees are too thin to sell.</source>
  <translation>Um desbaste de 0 m³ é um desbaste pré-comercial: as árvores são finas demais para vender.</translation>
</message>
<message>
  <source>With fire risk, “best” is by the expected figure, {figure} {unit}. Floors on the timber and carbon left hold for the expected stock, and the other rules for the plan as drawn.</source>
  <translation>Com risco de incêndio, «melhor» refere-se ao valor esperado, {figure} {unit}. Os mínimos de madeira e de carbono no fim valem para o volume esperado, e as outras regras para o plano tal como traçado.</translation>
</message>
<message>
  <source>No plan that keeps every rule was found, but one may exist. This is the closest that the search found.</source>
  <translation>Não foi encontrado nenhum plano que cumpra todas as regras, mas pode existir um. Este é o mais próximo que a pesquisa encontrou.</translation>
</message>
<message>
  <source>No plan keeps every rule. This is the closest: no plan breaks fewer.</source>
  <translation>Nenhum plano cumpre todas as regras. Este é o mais próximo: nenhum viola menos.</translation>
</message>
<message>
  <source>No plan keeps every rule. This is the closest that the search found.</source>
  <translation>Nenhum plano cumpre todas as regras. Este é o mais próximo que a pesquisa encontrou.</translation>
</message>
<message>
  <source>This plan keeps every rule, but is not proven the best: the stands can be thinned in too many ways to try them all.</source>
  <translation>Este plano cumpre todas as regras, mas não está provado que seja o melhor: há demasiadas formas de desbastar os povoamentos para as experimentar todas.</translation>
</message>
<message>
  <source>The search stopped early. This plan keeps every rule and is within {gap}% of the best possible; a longer search may find a better one.</source>
  <translation>A pesquisa parou antes do fim. Este plano cumpre todas as regras e está a menos de {gap}% do melhor possível; uma pesquisa mais longa pode achar outro melhor.</translation>
</message>
<message>
  <source>This plan keeps every rule and is proven the best possible.</source>
  <translation>Este plano cumpre todas as regras e é comprovadamente o melhor possível.</translation>
</message>
<message>
  <source>This plan keeps every rule and is proven within {gap}% of the best possible.</source>
  <translation>Este plano cumpre todas as regras e está comprovadamente a menos de {gap}% do melhor possível.</translation>
</message>
<message>
  <source>The search ended early for {names}: more may be possible.</source>
  <translation>A pesquisa terminou antes do fim para {names}: pode ser possível mais.</translation>
</message>
<message>
  <source>Not every way of thinning was tried for {names}: more may be possible.</source>
  <translation>Nem todas as formas de desbastar foram experimentadas em {names}: pode ser possível obter mais.</translation>
</message>
<message>
  <source>For {names}, no plan that keeps every rule was found, but one may exist.</source>
  <translation>Para {names}, não foi encontrado nenhum plano que cumpra todas as regras, mas pode existir um.</translation>
</message>
<message>
  <source>The planning engine crashed, because this processor lacks an instruction that one of its libraries needs. Use a newer computer.</source>
  <translation>O motor de planeamento falhou, porque este processador não tem uma instrução de que uma das suas bibliotecas precisa. Use um computador mais recente.</translation>
</message>
<message>
  <source>The planning engine crashed inside one of its libraries.</source>
  <translation>O motor de planeamento falhou dentro de uma das suas bibliotecas.</translation>
</message>
<message>
  <source>The planning engine could not load one of its libraries.</source>
  <translation>O motor de planeamento não conseguiu carregar uma das suas bibliotecas.</translation>
</message>
<message>
  <source>The usual cause is an old Microsoft Visual C++ runtime. Install the latest “Visual C++ Redistributable (x64)” from Microsoft, and set up the engine again. If that does not help, install a 64-bit Python from {oldest} to {newest} from python.org, and choose it under Other ways to set up.</source>
  <translation>A causa habitual é um Microsoft Visual C++ antigo. Instale o «Visual C++ Redistributable (x64)» mais recente da Microsoft, e instale o motor de novo. Se não resultar, instale de python.org um Python de 64 bits, da versão {oldest} a {newest}, e escolha-o em Outras formas de instalar.</translation>
</message>
<message>
  <source>QGIS's own Python on macOS refuses downloaded libraries. Install a Python from {oldest} to {newest} from python.org, and set up the engine again.</source>
  <translation>O Python do próprio QGIS no macOS recusa bibliotecas transferidas. Instale de python.org um Python da versão {oldest} a {newest}, e instale o motor de novo.</translation>
</message>
<message>
  <source>Set up the engine again. If it happens again, please report it, with the details.</source>
  <translation>Instale o motor de novo. Se voltar a acontecer, comunique-nos, com os pormenores.</translation>
</message>
<message>
  <source>The file is read-only</source>
  <translation>O ficheiro é só de leitura</translation>
</message>
<message>
  <source>No temporary folder could be made. Check that the disk has free space.</source>
  <translation>Não foi possível criar uma pasta temporária. Verifique se o disco tem espaço livre.</translation>
</message>
<message>
  <source>Temporary files cannot be written in {folder}, so check that its disk is not full.</source>
  <translation>Não é possível escrever ficheiros temporários em {folder}, por isso verifique se o disco não está cheio.</translation>
</message>
<message>
  <source>Windows does not allow the name “{name}”. Choose another, with none of &lt; &gt; : " | ? * in it, and not CON, NUL, AUX or PRN.</source>
  <translation>O Windows não permite o nome «{name}». Escolha outro, sem nenhum de &lt; &gt; : " | ? * e que não seja CON, NUL, AUX nem PRN.</translation>
</message>
<message>
  <source>{path} cannot be written, because the disk is full.</source>
  <translation>Não é possível escrever {path}, porque o disco está cheio.</translation>
</message>
<message>
  <source>{path} cannot be replaced, and is as it was. Close it in Excel, the PDF viewer, QGIS or any other program. If it is read-only, choose another name or folder.</source>
  <translation>Não é possível substituir {path}, que ficou como estava. Feche-o no Excel, no leitor de PDF, no QGIS ou em qualquer outro programa. Se for só de leitura, escolha outro nome ou outra pasta.</translation>
</message>
<message>
  <source>{path} cannot be written, so check that its disk is not full, or choose another folder.</source>
  <translation>Não é possível escrever {path}, por isso verifique se o disco não está cheio, ou escolha outra pasta.</translation>
</message>
<message>
  <source>There is no file {path}. Check its name.</source>
  <translation>Não existe o ficheiro {path}. Verifique o nome.</translation>
</message>
<message>
  <source>{path} cannot be opened. Close it in Excel or any other program, and check that you are allowed to read it.</source>
  <translation>Não é possível abrir {path}. Feche-o no Excel ou em qualquer outro programa, e verifique se tem permissão para o ler.</translation>
</message>
<message>
  <source>The path {path} is too long. Use a shorter name, or a folder nearer the top.</source>
  <translation>O caminho {path} é demasiado longo. Use um nome mais curto, ou uma pasta mais perto da raiz.</translation>
</message>
<message>
  <source>{path} is on a network drive or in a cloud folder that does not answer. Check the connection, or use a folder on this computer.</source>
  <translation>{path} está numa unidade de rede ou numa pasta na nuvem que não responde. Verifique a ligação, ou use uma pasta deste computador.</translation>
</message>
<message>
  <source>{path} cannot be written, because you may not write in that folder. Choose another.</source>
  <translation>Não é possível escrever {path}, porque não tem permissão para escrever nessa pasta. Escolha outra.</translation>
</message>
<message>
  <source>The name of {path} must end in {endings}.</source>
  <translation>O nome de {path} tem de terminar em {endings}.</translation>
</message>
<message>
  <source>{names} and {count} more</source>
  <translation>{names} e mais {count}</translation>
</message>
<message>
  <source>{names} and {last}</source>
  <translation>{names} e {last}</translation>
</message>
<message>
  <source>“{value}” is not a lock. Enter keep, no clearcut, thinning or clearcut; the last two may have a year, as in clearcut 2029.</source>
  <translation>«{value}» não é um bloqueio. Escreva manter, sem corte raso, desbaste ou corte; os dois últimos podem ter um ano, como em corte 2029.</translation>
</message>
<message>
  <source>No clear-cut</source>
  <translation>Sem corte raso</translation>
</message>
<message>
  <source>Keep standing</source>
  <translation>Manter de pé</translation>
</message>
<message>
  <source>{action} in any year</source>
  <translation>{action} em qualquer ano</translation>
</message>
<message>
  <source>Timber</source>
  <translation>Madeira</translation>
</message>
<message>
  <source>Net present value</source>
  <translation>Valor atual líquido</translation>
</message>
<message>
  <source>Thinning</source>
  <translation>Desbaste</translation>
</message>
<message>
  <source>Clear-cut</source>
  <translation>Corte final</translation>
</message>
<message>
  <source>Salvage of damaged timber</source>
  <translation>Salvados de madeira danificada</translation>
</message>
<message>
  <source>the file of management units</source>
  <translation>o ficheiro de talhões</translation>
</message>
<message>
  <source>leave out units with errors</source>
  <translation>excluir os talhões com erros</translation>
</message>
<message>
  <source>what a value of the species field grows as: {models}, curve, keep (never cut) or none (not forest). Several may follow</source>
  <translation>como cresce um valor do campo da espécie: {models}, curve, keep (nunca cortado) ou none (não é floresta). Podem seguir-se vários</translation>
</message>
<message>
  <source>the year of the figures that state none (default: the plan's first year)</source>
  <translation>o ano dos dados que não indicam nenhum (por omissão, o primeiro ano do plano)</translation>
</message>
<message>
  <source>a table of curve, age, volume_m3_ha</source>
  <translation>uma tabela com curve, age, volume_m3_ha</translation>
</message>
<message>
  <source>two columns of unit codes, in place of the polygons' contacts</source>
  <translation>duas colunas de códigos de talhões, em vez dos contactos entre polígonos</translation>
</message>
<message>
  <source>a table of unit, prescription, period, action, volume_m3, value. Their value is then maximised, unless --objective says otherwise</source>
  <translation>uma tabela com unit, prescription, period, action, volume_m3, value. Maximiza-se então o seu valor, salvo indicação de --objective</translation>
</message>
<message>
  <source>the layer, in a file with several</source>
  <translation>a camada, num ficheiro com várias</translation>
</message>
<message>
  <source>the column for a role, or nothing after = to use none. Roles: {roles}</source>
  <translation>a coluna para uma função, ou nada depois de = para não usar nenhuma. Funções: {roles}</translation>
</message>
<message>
  <source>the CRS, where the file's is missing</source>
  <translation>o SRC, se faltar no ficheiro</translation>
</message>
<message>
  <source>list each unit of a group of findings</source>
  <translation>listar cada talhão de um grupo de erros ou notas</translation>
</message>
<message>
  <source>a row for each tree</source>
  <translation>uma linha por árvore</translation>
</message>
<message>
  <source>the plots' points, units or strata</source>
  <translation>os pontos, talhões ou estratos das parcelas</translation>
</message>
<message>
  <source>the units to fill in; without them, each plot is one</source>
  <translation>os talhões a preencher; sem eles, cada parcela é um talhão</translation>
</message>
<message>
  <source>the year of the plots that state none</source>
  <translation>o ano das parcelas que não o indicam</translation>
</message>
<message>
  <source>scenario</source>
  <translation>cenário</translation>
</message>
<message>
  <source>Flags override the scenario.</source>
  <translation>As opções sobrepõem-se ao cenário.</translation>
</message>
<message>
  <source>a scenario file, or one of {codes} (default SM)</source>
  <translation>um ficheiro de cenário, ou um de {codes} (por omissão, SM)</translation>
</message>
<message>
  <source>a share, such as 0.01</source>
  <translation>uma proporção, como 0.01</translation>
</message>
<message>
  <source>switch off one of: {names}</source>
  <translation>desligar um de: {names}</translation>
</message>
<message>
  <source>prices from each mean diameter up, such as '20:25,45,18;30:30,55,22'</source>
  <translation>preços a partir de cada diâmetro médio, como '20:25,45,18;30:30,55,22'</translation>
</message>
<message>
  <source>a table of owner, and any of {names}</source>
  <translation>uma tabela com owner e qualquer de {names}</translation>
</message>
<message>
  <source>one growth model's own value, such as radiata:min_cut_age=25</source>
  <translation>um valor próprio de um modelo de crescimento, como radiata:min_cut_age=25</translation>
</message>
<message>
  <source>leave salvaged units out of the mean ending age</source>
  <translation>excluir os talhões ardidos da idade média final</translation>
</message>
<message>
  <source>--vary {text} is not SETTING=FROM:TO, as in min_ending_age=25:33.</source>
  <translation>--vary {text} não tem a forma DEFINIÇÃO=DE:ATÉ, como em min_ending_age=25:33.</translation>
</message>
<message>
  <source>--field {text} is not ROLE=COLUMN. The roles are: {roles}.</source>
  <translation>--field {text} não tem a forma FUNÇÃO=COLUNA. As funções são: {roles}.</translation>
</message>
<message>
  <source>record that wind, snow or pests killed a share of the trees</source>
  <translation>registar que o vento, a neve ou as pragas mataram uma parte das árvores</translation>
</message>
<message>
  <source>record a sale, which fixes the units' cut</source>
  <translation>registar uma venda, que fixa o corte dos talhões</translation>
</message>
<message>
  <source>the year of the cut</source>
  <translation>o ano do corte</translation>
</message>
<message>
  <source>record a cut that was made, without closing the year</source>
  <translation>registar um corte feito, sem fechar o ano</translation>
</message>
<message>
  <source>record new measurements, with their own date</source>
  <translation>registar novas medições, com a sua própria data</translation>
</message>
<message>
  <source>they are of a fire's dead trees</source>
  <translation>são das árvores mortas por um incêndio</translation>
</message>
<message>
  <source>record other work, such as clearing scrub</source>
  <translation>registar outro trabalho, como a limpeza de mato</translation>
</message>
<message>
  <source>record a fire that took whole units</source>
  <translation>registar um incêndio que levou talhões inteiros</translation>
</message>
<message>
  <source>list what has happened to the forest</source>
  <translation>listar o que aconteceu à floresta</translation>
</message>
<message>
  <source>only this unit's story</source>
  <translation>só a história deste talhão</translation>
</message>
<message>
  <source>take an event back, as if it had never happened</source>
  <translation>anular uma ocorrência, como se nunca tivesse acontecido</translation>
</message>
<message>
  <source>change what was entered of an event</source>
  <translation>alterar o que foi registado de uma ocorrência</translation>
</message>
<message>
  <source>where it happened</source>
  <translation>onde aconteceu</translation>
</message>
<message>
  <source>a day, as 2027-08-10, or a year</source>
  <translation>um dia, como 2027-08-10, ou um ano</translation>
</message>
<message>
  <source>the measured volume</source>
  <translation>o volume medido</translation>
</message>
<message>
  <source>euros for a m³</source>
  <translation>euros por m³</translation>
</message>
<message>
  <source>a measured figure, such as basal_area=31.5</source>
  <translation>um valor medido, como basal_area=31.5</translation>
</message>
<message>
  <source>print the result as JSON</source>
  <translation>mostrar o resultado em JSON</translation>
</message>
<message>
  <source>do not work out what the plan loses</source>
  <translation>não calcular quanto o plano perde</translation>
</message>
<message>
  <source>Give each figure as ROLE=NUMBER, as in basal_area=31.5.</source>
  <translation>Indique cada valor como FUNÇÃO=NÚMERO, por exemplo basal_area=31.5.</translation>
</message>
<message>
  <source>of messages and reports</source>
  <translation>das mensagens e dos relatórios</translation>
</message>
<message>
  <source>Plan thinnings and clear-cuts.</source>
  <translation>Planeia desbastes e cortes finais.</translation>
</message>
<message>
  <source>find the best plan for one scenario</source>
  <translation>procurar o melhor plano para um cenário</translation>
</message>
<message>
  <source>write the plan's layers</source>
  <translation>escrever as camadas do plano</translation>
</message>
<message>
  <source>start from this plan</source>
  <translation>partir deste plano</translation>
</message>
<message>
  <source>add changes that work to the JSON</source>
  <translation>juntar ao JSON as alterações que resultam</translation>
</message>
<message>
  <source>also print each owner's sale of each year</source>
  <translation>mostrar também a venda de cada baldio em cada ano</translation>
</message>
<message>
  <source>solve the seven scenarios with and without the ending-age floor, or else those of several --scenario flags</source>
  <translation>calcular os sete cenários com e sem idade final mínima, ou os de várias opções --scenario</translation>
</message>
<message>
  <source>write each plan's layers</source>
  <translation>escrever as camadas de cada plano</translation>
</message>
<message>
  <source>solve for several values of a rule, to see its cost</source>
  <translation>calcular para vários valores de uma regra, para ver quanto custa</translation>
</message>
<message>
  <source>one of {names}. With no range, it is the one that has plans</source>
  <translation>uma de {names}. Sem intervalo, usa-se aquele que tem planos</translation>
</message>
<message>
  <source>default 9</source>
  <translation>por omissão, 9</translation>
</message>
<message>
  <source>write the tables</source>
  <translation>escrever as tabelas</translation>
</message>
<message>
  <source>write the cut list</source>
  <translation>escrever a lista de cortes</translation>
</message>
<message>
  <source>list every error and note in the units</source>
  <translation>listar todos os erros e notas dos talhões</translation>
</message>
<message>
  <source>work out how much can be cut every year</source>
  <translation>calcular quanto se pode cortar todos os anos</translation>
</message>
<message>
  <source>fit growth to plots that were measured twice</source>
  <translation>ajustar o crescimento a parcelas medidas duas vezes</translation>
</message>
<message>
  <source>write the scenario with the fitted growth</source>
  <translation>escrever o cenário com o crescimento ajustado</translation>
</message>
<message>
  <source>work out the units' figures from the trees of sample plots</source>
  <translation>calcular os valores dos talhões a partir das árvores das parcelas de amostragem</translation>
</message>
<message>
  <source>write how the units grow if nothing is cut</source>
  <translation>escrever como os talhões crescem se nada for cortado</translation>
</message>
<message>
  <source>write a yield table to fill in, with the curves named</source>
  <translation>escrever uma tabela de produção para preencher, já com os nomes das curvas</translation>
</message>
<message>
  <source>test the engine's libraries on this computer</source>
  <translation>testar as bibliotecas do motor neste computador</translation>
</message>
<message>
  <source>cut the units along a fire, and mark the inner parts burnt</source>
  <translation>dividir os talhões pelo limite de um incêndio e marcar as partes interiores como ardidas</translation>
</message>
<message>
  <source>a day, a year or all (default: the latest)</source>
  <translation>um dia, um ano ou all (predefinição: o mais recente)</translation>
</message>
<message>
  <source>younger burnt parts start again, with no salvage</source>
  <translation>as partes ardidas mais novas recomeçam, sem corte de salvados</translation>
</message>
<message>
  <source>set apart and lock the land in some zones</source>
  <translation>separar e bloquear o terreno de certas zonas</translation>
</message>
<message>
  <source>the distance around the zones</source>
  <translation>a distância em redor das zonas</translation>
</message>
<message>
  <source>leave it standing even when it burns</source>
  <translation>deixar de pé mesmo quando arde</translation>
</message>
<message>
  <source>cut the units that are too large into blocks</source>
  <translation>dividir em blocos os talhões grandes demais</translation>
</message>
<message>
  <source>record a plan's first year as done, and move on to the next</source>
  <translation>registar como feito o primeiro ano de um plano e passar ao seguinte</translation>
</message>
<message>
  <source>a unit whose cut was not made</source>
  <translation>um talhão cujo corte não foi feito</translation>
</message>
<message>
  <source>a table of unit, action, actual_m3</source>
  <translation>uma tabela com unit, action, actual_m3</translation>
</message>
<message>
  <source>To plan without those units, add --skip-invalid.</source>
  <translation>Para planear sem esses talhões, junte --skip-invalid.</translation>
</message>
<message>
  <source>Choose with --layer.</source>
  <translation>Escolha com --layer.</translation>
</message>
<message>
  <source>Best so far: {best}, within {gap}% of the bound.</source>
  <translation>Melhor até agora: {best}, a {gap}% do limite.</translation>
</message>
<message>
  <source>The result could not be printed, because the disk is full.</source>
  <translation>Não foi possível escrever o resultado, porque o disco está cheio.</translation>
</message>
<message>
  <source>The result could not be printed, because what was reading it has closed.</source>
  <translation>Não foi possível escrever o resultado, porque o programa que o lia fechou.</translation>
</message>
<message>
  <source>There is no plan {path} to start from.</source>
  <translation>Não existe o plano {path}, de onde se ia partir.</translation>
</message>
<message>
  <source>Each of these changes gives a plan that keeps every rule:</source>
  <translation>Cada uma destas alterações dá um plano que cumpre todas as regras:</translation>
</message>
<message>
  <source>The seven scenarios each set their own income rule and yearly change.</source>
  <translation>Cada um dos sete cenários tem a sua regra de receita e a sua variação anual.</translation>
</message>
<message>
  <source>The seven scenarios leave out the sustained yield's own years and rules.</source>
  <translation>Os sete cenários deixam de fora os anos e as regras próprios da produção sustentada.</translation>
</message>
<message>
  <source>“{name}” got no plan. {why}</source>
  <translation>«{name}» ficou sem plano. {why}</translation>
</message>
<message>
  <source>Nothing was found wrong with the units.</source>
  <translation>Não foi encontrado nenhum problema nos talhões.</translation>
</message>
<message>
  <source>Fill in the volumes of {curves} in {path}.</source>
  <translation>Preencha os volumes de {curves} em {path}.</translation>
</message>
<message>
  <source>The planning engine stopped unexpectedly.</source>
  <translation>O motor de planeamento parou inesperadamente.</translation>
</message>
<message>
  <source>Everything works on this computer.</source>
  <translation>Tudo funciona neste computador.</translation>
</message>
<message>
  <source>To list every unit of each group, add --all-findings.</source>
  <translation>Para listar todos os talhões de cada grupo, acrescente --all-findings.</translation>
</message>
<message>
  <source>Stopped. No file was written, so that the earlier ones stay.</source>
  <translation>Parado. Não foi escrito nenhum ficheiro, para que os anteriores se mantenham.</translation>
</message>
<message>
  <source>Because of a sale, {units} make an opening of {area} ha in {year}, which the limit on clear-cuts would not allow.</source>
  <translation>Devido a uma venda, {units} formam uma clareira de {area} ha em {year}, que o limite dos cortes finais não permitiria.</translation>
</message>
<message>
  <source>The plan failed its audit.</source>
  <translation>O plano não passou na auditoria.</translation>
</message>
<message>
  <source>It is burnt, and has no prescription with a salvage in period 1. Add one.</source>
  <translation>Está ardido e não tem nenhuma prescrição com salvados no período 1. Acrescente uma.</translation>
</message>
<message>
  <source>Not final: the best plan so far</source>
  <translation>Provisório: o melhor plano até agora</translation>
</message>
<message>
  <source>Searching for a plan…</source>
  <translation>A procurar um plano…</translation>
</message>
<message>
  <source>Writing the plans…</source>
  <translation>A escrever os planos…</translation>
</message>
<message>
  <source>Looking for changes that work…</source>
  <translation>A procurar alterações que resultem…</translation>
</message>
<message>
  <source>No unit lacks a yield curve. First say which species grow by a curve.</source>
  <translation>Não falta a curva de produção a nenhum talhão. Diga primeiro que espécies crescem por uma curva.</translation>
</message>
<message>
  <source>Ready-made prescriptions do not say how the stands grow, so the allowable cut cannot be worked out. Leave out that table, or the units that it lists.</source>
  <translation>As prescrições já feitas não dizem como os povoamentos crescem, por isso não se pode calcular a possibilidade. Retire essa tabela, ou os talhões que ela refere.</translation>
</message>
<message>
  <source>Stopped.</source>
  <translation>Parado.</translation>
</message>
<message>
  <source>Solved {done} of {count} scenarios…</source>
  <translation>Calculados {done} de {count} cenários…</translation>
</message>
<message>
  <source>Writing the plan…</source>
  <translation>A escrever o plano…</translation>
</message>
<message>
  <source>The layer lacks something that the plan needs.</source>
  <translation>Falta à camada algo de que o plano precisa.</translation>
</message>
<message>
  <source>Every unit has an error. Correct them and solve again.</source>
  <translation>Todos os talhões têm erros. Corrija-os e calcule de novo.</translation>
</message>
<message>
  <source>Units with errors: {count}. Correct them and solve again, or leave them out.</source>
  <translation>Talhões com erros: {count}. Corrija-os e calcule de novo, ou exclua-os.</translation>
</message>
<message>
  <source>No unit is forest, so there is nothing to plan. Change what they grow as.</source>
  <translation>Nenhum talhão é floresta, pelo que não há nada para planear. Altere a forma como crescem.</translation>
</message>
<message>
  <source>Left out of the plan. {why}</source>
  <translation>Excluído do plano. {why}</translation>
</message>
<message>
  <source>These units were advanced to {year}. Make that the plan's first year (--start-year).</source>
  <translation>Estes talhões já avançaram para {year}. Use esse ano como primeiro ano do plano (--start-year).</translation>
</message>
<message>
  <source>The prices are the examples that come with the plugin. Enter your own.</source>
  <translation>Os preços são os exemplos que vêm com o módulo. Introduza os seus.</translation>
</message>
<message>
  <source>An owner's years between incomes count only when each owner must have an income.</source>
  <translation>Os anos entre receitas de um baldio só contam quando cada baldio tem de ter receita.</translation>
</message>
<message>
  <source>You have not set “{setting}” for {model}, so {price} is used.</source>
  <translation>Não definiu «{setting}» para {model}, pelo que se usa {price}.</translation>
</message>
<message>
  <source>{volume} m³ have been cut already in {year}. They count in that year's rules, and are not in the plan's cuts or totals.</source>
  <translation>Já foram cortados {volume} m³ em {year}. Contam nas regras desse ano e não entram nos cortes nem nos totais do plano.</translation>
</message>
<message>
  <source>Units with no age: {count}. They are left out of the mean age, and none counts as still open from an earlier cut.</source>
  <translation>Talhões sem idade: {count}. Ficam fora da idade média, e nenhum conta como ainda aberto por um corte anterior.</translation>
</message>
<message>
  <source>Ready-made prescriptions are taken as given. Their units' standing volume and yearly income are unknown, and are left out of those figures and rules.</source>
  <translation>As prescrições já feitas são aceites tal como estão. O volume em pé e a receita anual dos seus talhões são desconhecidos e ficam fora desses valores e regras.</translation>
</message>
<message>
  <source>Where a unit with ready-made prescriptions burns, no salvage is counted. A prescription's value is taken to come with its cuts, by their m³.</source>
  <translation>Se arder um talhão com prescrições já feitas, não se contam salvados. O valor de uma prescrição reparte-se pelos seus cortes, segundo os m³.</translation>
</message>
<message>
  <source>At a discount rate of 0, land would be worth any sum. So only the timber that stands at the end is valued, at its net price.</source>
  <translation>Com uma taxa de atualização de 0, a terra teria um valor sem limite. Por isso só é valorizada a madeira em pé no fim, ao seu preço líquido.</translation>
</message>
<message>
  <source>Units where replanting can never pay at these prices, costs and discount rate: {count}, with {area} ha. Their land counts as 0 €, and only their stands are valued.</source>
  <translation>Talhões onde replantar nunca compensa com estes preços, custos e taxa de atualização: {count}, com {area} ha. A sua terra conta como 0 €, e só os povoamentos são valorizados.</translation>
</message>
<message>
  <source>Rules were given for {names}, who own no unit. Remove them, or spell each as one of: {owners}.</source>
  <translation>Há regras para {names}, que não tem talhões. Retire-as, ou escreva cada nome como um destes: {owners}.</translation>
</message>
<message>
  <source>Reading the units…</source>
  <translation>A ler os talhões…</translation>
</message>
<message>
  <source>Growing the stands…</source>
  <translation>A projetar o crescimento…</translation>
</message>
<message>
  <source>Its damaged timber is salvaged in {year}.</source>
  <translation>A sua madeira danificada é retirada em {year}.</translation>
</message>
<message>
  <source>The computer ran out of memory. Plan fewer units or fewer years.</source>
  <translation>O computador ficou sem memória. Planeie menos talhões ou menos anos.</translation>
</message>
<message>
  <source>Harvest Planner met a fault of its own, and your data is unchanged. Please report it, with the details.</source>
  <translation>O Harvest Planner teve uma falha interna, e os seus dados estão intactos. Por favor, comunique-a, com os detalhes.</translation>
</message>
<message>
  <source>Taken back: {event}.</source>
  <translation>Anulou-se: {event}.</translation>
</message>
<message>
  <source>Corrected: {event}.</source>
  <translation>Corrigiu-se: {event}.</translation>
</message>
<message>
  <source>That cannot be corrected in {event}. Take it back, and enter it again.</source>
  <translation>Isso não pode ser corrigido em {event}. Anule a ocorrência, e registe-a de novo.</translation>
</message>
<message>
  <source>There is no event “{id}”. List the events, and give the id of one.</source>
  <translation>Não existe a ocorrência «{id}». Liste as ocorrências, e indique o identificador de uma.</translation>
</message>
<message>
  <source>The record has nothing from before {event}. Retype the unit's figures, or correct the table “history”.</source>
  <translation>O registo não tem nada anterior a {event}. Escreva de novo os valores do talhão, ou corrija a tabela «history».</translation>
</message>
<message>
  <source>A later event depends on it: {event}. Take that back first.</source>
  <translation>Há uma ocorrência posterior que depende desta: {event}. Anule primeiro essa.</translation>
</message>
<message>
  <source>Its parts stay apart, because of {event}.</source>
  <translation>As suas partes ficam separadas, por causa de {event}.</translation>
</message>
<message>
  <source>Its parts stay apart, because some of them are hidden or were deleted.</source>
  <translation>As suas partes ficam separadas, porque algumas estão ocultas ou foram apagadas.</translation>
</message>
<message>
  <source>Its parts stay apart, because they have different owners.</source>
  <translation>As suas partes ficam separadas, porque pertencem a baldios diferentes.</translation>
</message>
<message>
  <source>Its parts stay apart, because they differ in the field “{field}”.</source>
  <translation>As suas partes ficam separadas, porque diferem no campo «{field}».</translation>
</message>
<message>
  <source>{year} is closed already, so nothing changes.</source>
  <translation>O ano de {year} já está fechado, por isso nada muda.</translation>
</message>
<message>
  <source>This plan is of other units. Solve these, and use that plan.</source>
  <translation>Este plano é de outros talhões. Calcule estes, e use esse plano.</translation>
</message>
<message>
  <source>The year cannot be closed until these are corrected.</source>
  <translation>O ano só pode ser fechado depois de corrigir isto.</translation>
</message>
<message>
  <source>Cuts done in {year}: {done}. Not done, and to be planned again: {missed}. The next plan starts in {next}.</source>
  <translation>Cortes feitos em {year}: {done}. Não feitos, a planear de novo: {missed}. O próximo plano começa em {next}.</translation>
</message>
<message>
  <source>No unit has this code. Correct it.</source>
  <translation>Nenhum talhão tem este código. Corrija-o.</translation>
</message>
<message>
  <source>The plan has no cut of it in {year}. If it was cut, say how.</source>
  <translation>O plano não o corta em {year}. Se foi cortado, diga como.</translation>
</message>
<message>
  <source>It has several real volumes. Give their sum, once.</source>
  <translation>Tem vários volumes reais. Indique a soma, uma só vez.</translation>
</message>
<message>
  <source>It has changed since the plan was made. Solve again first, mark its cut as not done, or give the cut's real volume or its date.</source>
  <translation>Mudou desde que o plano foi feito. Calcule de novo primeiro, marque o corte como não feito, ou indique o volume real ou a data do corte.</translation>
</message>
<message>
  <source>{unit}: the date {date} is not in {year}. Correct it.</source>
  <translation>{unit}: a data {date} não é de {year}. Corrija-a.</translation>
</message>
<message>
  <source>{unit}: its two cuts have different shares. Enter one of them on its day.</source>
  <translation>{unit}: os seus dois cortes abrangem frações diferentes do talhão. Registe um deles com a sua data.</translation>
</message>
<message>
  <source>Its growth model has no thinning for it, so its volume stays. Enter its new figures.</source>
  <translation>O modelo de crescimento não prevê nenhum desbaste para ele, por isso o volume mantém-se. Introduza os novos valores.</translation>
</message>
<message>
  <source>What the plan loses is not known. {why}</source>
  <translation>Não se sabe quanto o plano perde. {why}</translation>
</message>
<message>
  <source>The losses compare two plans of “{name}”, not both proven.</source>
  <translation>As perdas comparam dois planos de «{name}», e pelo menos um não está provado.</translation>
</message>
<message>
  <source>The losses compare two plans of “{name}”, each within {gap}% of the best possible.</source>
  <translation>As perdas comparam dois planos de «{name}», cada um a menos de {gap}% do melhor possível.</translation>
</message>
<message>
  <source>At least one of the two breaks a rule, and is only the closest plan.</source>
  <translation>Pelo menos um dos dois viola uma regra, e é apenas o plano mais próximo.</translation>
</message>
<message>
  <source>It is burnt, or was measured since, so the damage changes nothing now.</source>
  <translation>Está ardido, ou foi medido depois, pelo que os danos já não mudam nada.</translation>
</message>
<message>
  <source>It was cut or burnt in the year of this sale or since, so the sale locks nothing.</source>
  <translation>Foi cortado ou ardeu no ano desta venda ou depois, pelo que a venda não fixa nenhum corte.</translation>
</message>
<message>
  <source>No fire or damage is recorded before this salvage, so it fells the whole stand.</source>
  <translation>Não há incêndio nem danos registados antes deste corte de salvados, pelo que todo o povoamento é dado como cortado.</translation>
</message>
<message>
  <source>It was measured or felled after this survey, so its present figures stay.</source>
  <translation>Foi medido ou cortado depois deste inventário, pelo que mantém os valores atuais.</translation>
</message>
<message>
  <source>Say what work was done.</source>
  <translation>Diga que trabalho foi feito.</translation>
</message>
<message>
  <source>Price</source>
  <translation>Preço</translation>
</message>
<message>
  <source>A survey needs some of these figures: {names}.</source>
  <translation>Um inventário precisa de alguns destes valores: {names}.</translation>
</message>
<message>
  <source>The part that was cut is set apart along a line that is made up. Redraw that line, or take the cut back and enter it by a drawn area.</source>
  <translation>A parte cortada foi separada por uma linha arbitrária. Redesenhe essa linha, ou anule o corte e registe-o com uma área desenhada.</translation>
</message>
<message>
  <source>Say where it happened: choose some units, or a layer of zones.</source>
  <translation>Diga onde aconteceu: escolha alguns talhões, ou uma camada de zonas.</translation>
</message>
<message>
  <source>Give either a drawn area or a share of the cut, and not both.</source>
  <translation>Indique uma área desenhada ou a parte que foi cortada, mas não ambas.</translation>
</message>
<message>
  <source>This is recorded for it already, so nothing changes. Correct that event instead.</source>
  <translation>Isto já está registado neste talhão, pelo que nada muda. Corrija antes essa ocorrência.</translation>
</message>
<message>
  <source>“{value}” is no kind of cut. Enter one of: {names}.</source>
  <translation>«{value}» não é um tipo de corte. Indique um destes: {names}.</translation>
</message>
<message>
  <source>Nothing gives “{role}”. Add it before you plan.</source>
  <translation>Nada indica «{role}». Acrescente esse valor antes de planear.</translation>
</message>
<message>
  <source>Its plots count as earlier than its record of {date}, so the layer shows what came after them. If they are later, give both their days.</source>
  <translation>As parcelas contam como anteriores ao seu registo de {date}, pelo que a camada mostra o que veio depois delas. Se são posteriores, indique o dia de ambos.</translation>
</message>
<message>
  <source>This cannot be recorded until these are corrected.</source>
  <translation>Só é possível registar depois de corrigir isto.</translation>
</message>
<message>
  <source>Units that had no code of their own get these: {codes}.</source>
  <translation>Os talhões que não tinham um código próprio ficam com estes: {codes}.</translation>
</message>
<message>
  <source>Fire: {fires}.</source>
  <translation>Incêndio: {fires}.</translation>
</message>
<message>
  <source>No fire in the file touches the forest.</source>
  <translation>Nenhum incêndio do ficheiro toca na floresta.</translation>
</message>
<message>
  <source>Other fires that touch the forest, and were not used: {fires}.</source>
  <translation>Outros incêndios que tocam na floresta e não foram usados: {fires}.</translation>
</message>
<message>
  <source>It was surveyed alive or cut after this fire, or the fire is recorded already, so it is not marked burnt.</source>
  <translation>Foi inventariado vivo ou cortado depois deste incêndio, ou o incêndio já está registado, pelo que não é marcado como ardido.</translation>
</message>
<message>
  <source>The rule must be keep or no-clearcut, and the distance from 0 to 10,000 m. Only land that is kept can go without salvage.</source>
  <translation>A regra tem de ser keep ou no-clearcut, e a distância de 0 a 10 000 m. Só o terreno mantido de pé pode ficar sem corte de salvados.</translation>
</message>
<message>
  <source>The largest area must be 1 ha or more.</source>
  <translation>A área máxima tem de ser de 1 ha ou mais.</translation>
</message>
<message>
  <source>Its lock for {year} was missed, and moves on a year.</source>
  <translation>O seu bloqueio para {year} não foi cumprido, e passa para o ano seguinte.</translation>
</message>
<message>
  <source>Its lock no longer holds for the part that is affected.</source>
  <translation>O bloqueio deixa de valer para a parte afetada.</translation>
</message>
<message>
  <source>Testing {library}…</source>
  <translation>A testar {library}…</translation>
</message>
<message>
  <source>The engine gave a wrong answer in its test. Set it up again.</source>
  <translation>O motor deu uma resposta errada no teste. Instale-o de novo.</translation>
</message>
<message>
  <source>A curve has {least} to {most} points.</source>
  <translation>Uma curva tem de {least} a {most} pontos.</translation>
</message>
<message>
  <source>Finding the range that has plans…</source>
  <translation>A procurar o intervalo que tem planos…</translation>
</message>
<message>
  <source>A curve's range is two numbers: the first value and the last.</source>
  <translation>O intervalo de uma curva são dois números: o primeiro valor e o último.</translation>
</message>
<message>
  <source>Solved {done} of {count} points…</source>
  <translation>Calculados {done} de {count} pontos…</translation>
</message>
<message>
  <source>Even without “{rule}”, no plan that keeps every rule was found, though one may exist. Solve the scenario first, with a longer time limit or easier rules.</source>
  <translation>Mesmo sem «{rule}», não foi encontrado nenhum plano que cumpra todas as regras, embora possa existir um. Calcule primeiro o cenário, com mais tempo ou com regras mais folgadas.</translation>
</message>
<message>
  <source>Even without “{rule}”, no plan keeps every rule. Solve the scenario first, and take one of the changes that are offered.</source>
  <translation>Mesmo sem «{rule}», nenhum plano cumpre todas as regras. Calcule primeiro o cenário, e aceite uma das alterações propostas.</translation>
</message>
<message>
  <source>Apply the figures and the tick one at a time, so that each has its own date.</source>
  <translation>Aplique os valores e a marca em separado, para que cada um tenha a sua data.</translation>
</message>
<message>
  <source>Some of these rows are not planned as forest, so they can have no events.</source>
  <translation>Algumas destas linhas não são planeadas como floresta, pelo que não podem ter ocorrências.</translation>
</message>
<message>
  <source>These figures mean different things in these units. Take one unit.</source>
  <translation>Estes valores têm significados diferentes nestes talhões. Escolha um só talhão.</translation>
</message>
<message>
  <source>{units}: kept standing even when burnt, so the stand starts again and nothing is sold.</source>
  <translation>{units}: fica de pé mesmo que arda, pelo que o povoamento recomeça e nada é vendido.</translation>
</message>
<message>
  <source>It follows a yield table, so only its age and its volume count in a plan.</source>
  <translation>Segue uma tabela de produção, pelo que só a idade e o volume contam num plano.</translation>
</message>
<message>
  <source>Its volumes come from your prescriptions, and not from these figures.</source>
  <translation>Os volumes vêm das suas prescrições, e não destes valores.</translation>
</message>
<message>
  <source>Its stems and basal area give its diameter, so change one of those.</source>
  <translation>O diâmetro resulta do número de árvores e da área basal, por isso altere um destes.</translation>
</message>
<message>
  <source>Its site index gives its height, so change that as well.</source>
  <translation>A altura resulta do índice de qualidade, por isso altere-o também.</translation>
</message>
<message>
  <source>Too few plots of “{model}” can be used.</source>
  <translation>Há poucas parcelas de «{model}» que se possam usar.</translation>
</message>
<message>
  <source>These plots give no growth factor.</source>
  <translation>Estas parcelas não dão nenhum fator de crescimento.</translation>
</message>
<message>
  <source>Calibration needs at least {count} plots of one species that were measured twice, with no cut between. Give a row for each plot and year, with its code, survey year, age, stems and basal area.</source>
  <translation>A calibração precisa de pelo menos {count} parcelas da mesma espécie, medidas duas vezes e sem corte pelo meio. Dê uma linha por parcela e ano, com o código, o ano do inventário, a idade, o número de árvores e a área basal.</translation>
</message>
<message>
  <source>It needs two or more rows, each of another year.</source>
  <translation>Precisa de duas ou mais linhas, cada uma de um ano diferente.</translation>
</message>
<message>
  <source>It has no growth model, or its species has changed.</source>
  <translation>Não tem modelo de crescimento, ou a espécie mudou.</translation>
</message>
<message>
  <source>It was burnt or had no trees.</source>
  <translation>Ardeu ou não tinha árvores.</translation>
</message>
<message>
  <source>It has no age.</source>
  <translation>Não tem idade.</translation>
</message>
<message>
  <source>It is younger than at the survey before, so it was felled.</source>
  <translation>É mais nova do que no inventário anterior, portanto foi cortada.</translation>
</message>
<message>
  <source>Its stems fell from {before} to {after} by {year}, so it was cut.</source>
  <translation>As árvores desceram de {before} para {after} até {year}, portanto houve um corte.</translation>
</message>
<message>
  <source>Its stems rose from {before} to {after} by {year}: too much ingrowth.</source>
  <translation>As árvores subiram de {before} para {after} até {year}: há demasiado ingresso.</translation>
</message>
<message>
  <source>No growth factor makes “{model}” fit these plots. Check their figures and years.</source>
  <translation>Nenhum fator de crescimento ajusta «{model}» a estas parcelas. Verifique os valores e os anos.</translation>
</message>
<message>
  <source>Not used. {why}</source>
  <translation>Não foi usada. {why}</translation>
</message>
<message>
  <source>It is not operable and has no figures, so its volume is left out of the charts.</source>
  <translation>Não é explorável e não tem valores, pelo que o seu volume fica fora dos gráficos.</translation>
</message>
<message>
  <source>It has no trees. It stays in the plan and in the mean age.</source>
  <translation>Não tem árvores. Fica no plano e na idade média.</translation>
</message>
<message>
  <source>It is burnt and young, with no basal area, so its salvage counts as 0 m³.</source>
  <translation>Está ardido, é jovem e não tem área basal, pelo que os salvados contam como 0 m³.</translation>
</message>
<message>
  <source>It is young, and some of its figures are missing. From age {age}, the young stand in the rules fills them in.</source>
  <translation>É jovem e faltam-lhe valores. A partir dos {age} anos, são preenchidos com o povoamento jovem das regras.</translation>
</message>
<message>
  <source>It was young at its survey, and some of its figures are missing. The young stand in the rules fills them in.</source>
  <translation>Era jovem à data do inventário e faltam-lhe alguns valores. O povoamento jovem das regras preenche-os.</translation>
</message>
<message>
  <source>The growth model holds from age {age} and a mean diameter of {dg} cm. This stand is younger or thinner, so its figures are rough.</source>
  <translation>O modelo de crescimento é válido a partir dos {age} anos e de um diâmetro médio de {dg} cm. Este povoamento é mais novo ou mais delgado, pelo que os seus valores são aproximados.</translation>
</message>
<message>
  <source>Its site index comes from a height under age {age}, which is unreliable.</source>
  <translation>O seu índice de qualidade vem de uma altura medida antes dos {age} anos, o que é pouco fiável.</translation>
</message>
<message>
  <source>Its height and age fit no site index from {low} to {high} m. It grows from the measured height as the nearest curve does.</source>
  <translation>A sua altura e idade não correspondem a nenhum índice de qualidade de {low} a {high} m. Cresce, a partir da altura medida, como a curva mais próxima.</translation>
</message>
<message>
  <source>Its SDI is {sdi}%, far above what pines survive. Check its stems and basal area.</source>
  <translation>O seu SDI é de {sdi}%, muito acima do que um pinhal suporta. Verifique o número de árvores e a área basal.</translation>
</message>
<message>
  <source>Few stands have so high a basal area or site index. Check them.</source>
  <translation>Poucos povoamentos têm área basal ou índice de qualidade tão altos. Verifique-os.</translation>
</message>
<message>
  <source>It cannot be thinned: under {share}% of its stems would go. Unlock it, or choose a later year.</source>
  <translation>Não pode ser desbastado: sairiam menos de {share}% das árvores. Desbloqueie-o, ou escolha um ano mais tarde.</translation>
</message>
<message>
  <source>No maritime pine stand is {age} years old. Check the age and its unit.</source>
  <translation>Nenhum pinhal bravo tem {age} anos. Verifique a idade e a sua unidade.</translation>
</message>
<message>
  <source>Its measured volume is {measured} m³/ha, and by its growth model its figures give {modelled}.</source>
  <translation>O volume medido é de {measured} m³/ha e, pelo seu modelo de crescimento, os valores dão {modelled}.</translation>
</message>
<message>
  <source>Check its species, its figures and their units, or choose no field for the measured volume.</source>
  <translation>Verifique a espécie, os dados e as unidades destes, ou não escolha nenhum campo para o volume medido.</translation>
</message>
<message>
  <source>The plan uses the latter.</source>
  <translation>O plano usa este último.</translation>
</message>
<message>
  <source>No stand has {area} m²/ha at age {age}. Correct one of the two. The age must be in years, and not a class.</source>
  <translation>Nenhum povoamento tem {area} m²/ha aos {age} anos. Corrija um dos dois. A idade tem de estar em anos, e não ser uma classe.</translation>
</message>
<message>
  <source>No stand is {height} m tall at age {age}. Check the age and the species. If the heights are in dm or feet, add (dm) or (ft) to the field's name.</source>
  <translation>Nenhum povoamento tem {height} m de altura aos {age} anos. Verifique a idade e a espécie. Se as alturas estão em dm ou pés, acrescente (dm) ou (ft) ao nome do campo.</translation>
</message>
<message>
  <source>Its site index gives a height of {height} m at age {age}, and {measured} m was measured. Correct one of them. The site index must be the height at age {base}.</source>
  <translation>O índice de qualidade dá uma altura de {height} m aos {age} anos, e mediram-se {measured} m. Corrija um deles. O índice de qualidade tem de ser a altura aos {base} anos.</translation>
</message>
<message>
  <source>{stems} stems with {area} m² give an SDI of {sdi}%, which no pines survive. Both must be for one hectare.</source>
  <translation>{stems} árvores com {area} m² dão um SDI de {sdi}%, a que nenhum pinhal sobrevive. Ambos têm de ser por hectare.</translation>
</message>
<message>
  <source>Trees of {height} m cannot have {area} m²/ha. Check the basal area, the age, and that the site index or the height is in metres, and not a class.</source>
  <translation>Árvores de {height} m não podem ter {area} m²/ha. Verifique a área basal, a idade, e se o índice de qualidade ou a altura está em metros e não é uma classe.</translation>
</message>
<message>
  <source>{stems} stems with {area} m² are {diameter} cm thick, which trees of {height} m are not. Check that both are for one hectare, and that neither is a percentage or a total.</source>
  <translation>{stems} árvores com {area} m² têm {diameter} cm de diâmetro, o que árvores de {height} m não têm. Verifique se ambos são por hectare, e se nenhum é uma percentagem ou um total.</translation>
</message>
<message>
  <source>Its measured volume is {measured} m³/ha, and its curve has {listed} at that age. Check its age and its curve, or choose no field for the measured volume.</source>
  <translation>O volume medido é de {measured} m³/ha, e a sua curva tem {listed} nessa idade. Verifique a idade e a curva, ou não escolha nenhum campo para o volume medido.</translation>
</message>
<message>
  <source>Its curve has {listed} m³/ha, and is scaled to the measured {measured} until the unit is felled.</source>
  <translation>A sua curva tem {listed} m³/ha e é ajustada aos {measured} medidos, até ao corte final do talhão.</translation>
</message>
<message>
  <source>Its yield curve ends at age {age}. From then on its volume stays the same.</source>
  <translation>A sua curva de produção termina aos {age} anos. A partir daí, o volume mantém-se.</translation>
</message>
<message>
  <source>Its curve has no felling age, so this eucalyptus waits until age {age}. Give one in the yield table.</source>
  <translation>A sua curva não tem idade de corte, por isso este eucaliptal espera até aos {age} anos. Indique uma na tabela de produção.</translation>
</message>
<message>
  <source>Its yield curve has no thinning at that age. Unlock it, or add one.</source>
  <translation>A sua curva de produção não tem desbaste nessa idade. Desbloqueie-o ou acrescente um.</translation>
</message>
<message>
  <source>Its species is never cut. Unlock it, or give the species a way to grow.</source>
  <translation>A sua espécie nunca se corta. Desbloqueie-o, ou dê à espécie uma forma de crescer.</translation>
</message>
<message>
  <source>It is not operable, so it is never cut. Unlock it, or mark it as operable.</source>
  <translation>Não é explorável, pelo que nunca é cortado. Desbloqueie-o ou marque-o como explorável.</translation>
</message>
<message>
  <source>None of its prescriptions does that. Unlock it, or add one that does.</source>
  <translation>Nenhuma das suas prescrições faz isso. Desbloqueie-o ou acrescente uma que o faça.</translation>
</message>
<message>
  <source>It is locked to {year}, and the plan runs from {first} to {last}. Choose one of those years, or unlock it.</source>
  <translation>Está bloqueado para {year}, e o plano vai de {first} a {last}. Escolha um desses anos ou desbloqueie-o.</translation>
</message>
<message>
  <source>It is burnt, so it must be felled in {year}. Unlock it, or mark it as not burnt.</source>
  <translation>Está ardido, pelo que tem de ser cortado em {year}. Desbloqueie-o ou marque-o como não ardido.</translation>
</message>
<message>
  <source>Unlock it, or choose a later year.</source>
  <translation>Desbloqueie-o, ou escolha um ano mais tarde.</translation>
</message>
<message>
  <source>It has no timber to fell. Correct its figures, or unlock it.</source>
  <translation>Não tem madeira para cortar. Corrija os seus valores ou desbloqueie-o.</translation>
</message>
<message>
  <source>It cannot be clear-cut: in {year} it is {age} years old, and felling starts at {least}. Unlock it, choose a later year, or lower the felling age.</source>
  <translation>Não pode ir a corte final: em {year} tem {age} anos, e o corte começa aos {least}. Desbloqueie-o, escolha um ano mais tarde ou baixe a idade de corte.</translation>
</message>
<message>
  <source>It cannot be thinned: in {year} it is {age} years old, and thinning is for ages {youngest} to {oldest}. Unlock it, or change those ages.</source>
  <translation>Não pode ser desbastado: em {year} tem {age} anos, e o desbaste faz-se dos {youngest} aos {oldest}. Desbloqueie-o ou altere essas idades.</translation>
</message>
<message>
  <source>It cannot be thinned: its SDI is {sdi}% in {year}, and thinning needs {least}%. Unlock it, or lower that density.</source>
  <translation>Não pode ser desbastado: o seu SDI é de {sdi}% em {year}, e o desbaste exige {least}%. Desbloqueie-o ou baixe essa densidade.</translation>
</message>
<message>
  <source>It cannot be thinned: its trees are already as far apart as a thinning would leave them. Unlock it, or choose a later year.</source>
  <translation>Não pode ser desbastado: as árvores já estão tão afastadas como um desbaste as deixaria. Desbloqueie-o ou escolha um ano mais tarde.</translation>
</message>
<message>
  <source>These stands can be thinned in too many ways to try them all, so the plan is not proven to be the best. A shorter plan, or a longer time between cuts, can be proven.</source>
  <translation>Há demasiadas formas de desbastar estes povoamentos para as experimentar todas, por isso não está provado que o plano seja o melhor. Um plano mais curto, ou com mais tempo entre cortes, pode ser provado.</translation>
</message>
<message>
  <source>It is burnt, so it is felled in {year}.</source>
  <translation>Está ardido, pelo que é cortado em {year}.</translation>
</message>
<message>
  <source>It is sold: {lock}.</source>
  <translation>Está vendido: {lock}.</translation>
</message>
<message>
  <source>You locked it: {lock}.</source>
  <translation>Bloqueado por si: {lock}.</translation>
</message>
<message>
  <source>Its species is never cut.</source>
  <translation>A sua espécie nunca se corta.</translation>
</message>
<message>
  <source>It is not operable.</source>
  <translation>Não é explorável.</translation>
</message>
<message>
  <source>It has been dense since {since}, so it must be treated by {year}.</source>
  <translation>Está denso desde {since}, por isso tem de ser tratado até {year}.</translation>
</message>
<message>
  <source>SDI is above {limit}% from {year}, so it must be treated in {deadline}, as soon as its age and height allow.</source>
  <translation>O SDI excede {limit}% desde {year}, pelo que tem de ter intervenção em {deadline}, logo que a idade e a altura o permitem.</translation>
</message>
<message>
  <source>SDI is already {sdi}% in {year}, so it must be treated by {deadline}.</source>
  <translation>O SDI já é de {sdi}% em {year}, pelo que tem de ter intervenção até {deadline}.</translation>
</message>
<message>
  <source>SDI passes {limit}% in {year}, so it must be treated by {deadline}.</source>
  <translation>O SDI passa os {limit}% em {year}, pelo que tem de ter intervenção até {deadline}.</translation>
</message>
<message>
  <source>It has no timber to cut.</source>
  <translation>Não tem madeira para cortar.</translation>
</message>
<message>
  <source>Reaches felling age in {year}, and is not dense enough to thin.</source>
  <translation>Atinge a idade de corte em {year} e não tem densidade para desbaste.</translation>
</message>
<message>
  <source>Reaches felling age in {year}, and cannot be thinned in this plan.</source>
  <translation>Atinge a idade de corte em {year} e não pode ser desbastado neste plano.</translation>
</message>
<message>
  <source>The plan leaves that sale out. Correct it, or take it back.</source>
  <translation>O plano deixa essa venda de fora. Corrija-a ou anule-a.</translation>
</message>
<message>
  <source>It was sold for {year}, which is before the plan.</source>
  <translation>Foi vendido para {year}, que é anterior ao plano.</translation>
</message>
<message>
  <source>It was sold for {year}, but it is burnt.</source>
  <translation>Foi vendido para {year}, mas está ardido.</translation>
</message>
<message>
  <source>It was sold for {year}, but it is land that is never cut.</source>
  <translation>Foi vendido para {year}, mas é terreno que nunca é cortado.</translation>
</message>
<message>
  <source>It was sold for {year}, but none of its prescriptions fits that.</source>
  <translation>Foi vendido para {year}, mas nenhuma das suas prescrições corresponde a isso.</translation>
</message>
<message>
  <source>It was sold for {year}, but has no timber to fell then.</source>
  <translation>Foi vendido para {year}, mas nesse ano não tem madeira para cortar.</translation>
</message>
<message>
  <source>It was sold for {year}, but has nothing to thin then.</source>
  <translation>Foi vendido para {year}, mas nesse ano não tem nada para desbastar.</translation>
</message>
<message>
  <source>It is sold for {year}, after the plan, so it is not cut before then.</source>
  <translation>Está vendido para {year}, depois do plano, pelo que não é cortado antes disso.</translation>
</message>
<message>
  <source>It is sold, so it is felled although its {area} ha are more than the largest clear-cut, {limit} ha.</source>
  <translation>Está vendido, pelo que é cortado embora os seus {area} ha excedam o maior corte final, {limit} ha.</translation>
</message>
<message>
  <source>It is sold, so it is cut in {year} although it would rest until {free}.</source>
  <translation>Está vendido, pelo que é cortado em {year} embora devesse descansar até {free}.</translation>
</message>
<message>
  <source>It is sold, so it is felled at age {age} although felling starts at {least}.</source>
  <translation>Está vendido, pelo que é cortado aos {age} anos embora o corte só comece aos {least}.</translation>
</message>
<message>
  <source>It is sold, so it is thinned at age {age} although thinning is for ages {youngest} to {oldest}.</source>
  <translation>Está vendido, pelo que é desbastado aos {age} anos embora o desbaste seja dos {youngest} aos {oldest} anos.</translation>
</message>
<message>
  <source>It is sold, so it is thinned although it is not dense enough for that.</source>
  <translation>Está vendido, pelo que é desbastado embora não seja suficientemente denso para isso.</translation>
</message>
<message>
  <source>Its damaged timber is left out, since its prescriptions are taken as given.</source>
  <translation>A sua madeira danificada fica de fora, porque as suas prescrições são aceites tal como estão.</translation>
</message>
<message>
  <source>Its damaged timber is not sold, since this land is never salvaged.</source>
  <translation>A sua madeira danificada não é vendida, porque neste terreno nunca se retiram salvados.</translation>
</message>
<message>
  <source>A height changes nothing beside a site index, and in {units} the two differ. To grow a unit from its height, empty its site index.</source>
  <translation>A altura nada altera quando há índice de qualidade da estação, e em {units} os dois diferem. Para um talhão crescer a partir da altura, apague o seu índice de qualidade da estação.</translation>
</message>
<message>
  <source>The measured volume changes nothing in {units}, since a growth model works out the volume from the basal area and the height. Correct those to change it.</source>
  <translation>O volume medido nada altera em {units}, porque um modelo de crescimento calcula o volume a partir da área basal e da altura. Corrija-as para o alterar.</translation>
</message>
<message>
  <source>{model} grows by a model for Galicia, and is felled from age {age}. Its ages, spacing, prices and young stand are examples until you set them on the Rules tab (--model-setting).</source>
  <translation>{model} cresce segundo um modelo da Galiza e é cortado a partir dos {age} anos. As idades, o espaçamento, os preços e o povoamento jovem são exemplos até os definir no separador Regras (--model-setting).</translation>
</message>
<message>
  <source>For {model}, the site index is taken as the height at age {age}.</source>
  <translation>Em {model}, o índice de qualidade é entendido como a altura aos {age} anos.</translation>
</message>
<message>
  <source>At {area} ha it is larger than the largest clear-cut, {limit} ha, so it is not clear-cut. Split it, on the This year tab ({command}).</source>
  <translation>Com {area} ha, excede o maior corte final, {limit} ha, pelo que não tem corte final. Divida-o no separador Este ano ({command}).</translation>
</message>
<message>
  <source>It was cut in {year}, so it rests until {free}.</source>
  <translation>Foi cortado em {year}, por isso descansa até {free}.</translation>
</message>
<message>
  <source>The thinning equations passed their limits here, so this volume is rough.</source>
  <translation>As equações de desbaste excederam aqui os seus limites, pelo que este volume é aproximado.</translation>
</message>
<message>
  <source>The heading “{field}” ties the ages to one year, so new ones cannot go in it. Take the year out of its name, and give it as the year of the figures.</source>
  <translation>O cabeçalho «{field}» liga as idades a um ano, por isso não pode receber idades novas. Retire o ano do nome e indique-o como o ano dos dados.</translation>
</message>
<message>
  <source>This would cut units in parts with new codes, which your table of neighbours lacks. Take that table away (leave out --neighbours), and try again. The polygons then tell which units are neighbours, until you give a table that has the parts.</source>
  <translation>Isto dividiria talhões em partes com novos códigos, que faltam na sua tabela de vizinhos. Retire essa tabela (omita --neighbours) e tente de novo. Serão então os polígonos a indicar os vizinhos, até que forneça uma tabela com as partes.</translation>
</message>
<message>
  <source>Unit {unit} has several rows for the same land. Keep only its latest, and try again.</source>
  <translation>O talhão {unit} tem várias linhas para o mesmo terreno. Deixe só a mais recente e tente de novo.</translation>
</message>
<message>
  <source>Of the file's layers or sheets, “{name}” was read.</source>
  <translation>Das camadas ou folhas do ficheiro, foi lida «{name}».</translation>
</message>
<message>
  <source>The file has several layers or sheets that could be the one.</source>
  <translation>O ficheiro tem várias camadas ou folhas que podem ser a pretendida.</translation>
</message>
<message>
  <source>The file has no single layer or sheet “{name}”.</source>
  <translation>O ficheiro não tem uma única camada ou folha «{name}».</translation>
</message>
<message>
  <source>It has: {names}.</source>
  <translation>Tem: {names}.</translation>
</message>
<message>
  <source>The file does not say how its text is encoded, so it was read as Western European (Windows-1252). If accents look wrong, save it as UTF-8.</source>
  <translation>O ficheiro não indica a codificação do texto, pelo que foi lido como europeu ocidental (Windows-1252). Se os acentos estiverem errados, guarde-o em UTF-8.</translation>
</message>
<message>
  <source>{path} holds no table. Pick another file.</source>
  <translation>{path} não contém nenhuma tabela. Escolha outro ficheiro.</translation>
</message>
<message>
  <source>{path} cannot be read. Check that it is whole, or save it again as a GeoPackage, shapefile, GeoJSON, CSV or XLSX.</source>
  <translation>Não é possível ler {path}. Verifique se está completo, ou guarde-o de novo como GeoPackage, shapefile, GeoJSON, CSV ou XLSX.</translation>
</message>
<message>
  <source>{path} is too large to unpack. Unpack it yourself.</source>
  <translation>{path} é demasiado grande para ser descompactado aqui. Descompacte-o primeiro.</translation>
</message>
<message>
  <source>Two columns have this name. The second has a number added.</source>
  <translation>Duas colunas têm este nome. À segunda foi acrescentado um número.</translation>
</message>
<message>
  <source>Row {row} has more values than there are headings. If its numbers have decimal commas, save the file with semicolons between the values.</source>
  <translation>A linha {row} tem mais valores do que há cabeçalhos. Se os números têm vírgula decimal, guarde o ficheiro com ponto e vírgula entre os valores.</translation>
</message>
<message>
  <source>These folders were read as one layer: {names}.</source>
  <translation>Estas pastas foram lidas como uma só camada: {names}.</translation>
</message>
<message>
  <source>Points and lines were left out: {count}.</source>
  <translation>Pontos e linhas que ficaram de fora: {count}.</translation>
</message>
<message>
  <source>The shapefile lacks its part {name}. Keep all its files together.</source>
  <translation>Falta o ficheiro {name} da shapefile. Mantenha juntos todos os seus ficheiros.</translation>
</message>
<message>
  <source>The coordinates of the placemark “{name}” cannot be read. Draw it again, or remove it.</source>
  <translation>Não é possível ler as coordenadas do marcador «{name}». Desenhe-o de novo, ou remova-o.</translation>
</message>
<message>
  <source>The polygons of “{layer}” were joined with the figures of “{table}”, by “{field}”.</source>
  <translation>Os polígonos de «{layer}» foram ligados aos dados de «{table}», por «{field}».</translation>
</message>
<message>
  <source>These polygons have no row in “{table}”, and so no figures: {units}.</source>
  <translation>Estes polígonos não têm linha em «{table}», e por isso não têm dados: {units}.</translation>
</message>
<message>
  <source>Rows read as totals, headings or remarks, and left out, by number: {rows}.</source>
  <translation>Linhas lidas como totais, cabeçalhos ou observações, e ignoradas: n.º {rows}.</translation>
</message>
<message>
  <source>Row {row} opens a quotation mark and never closes it. Remove it.</source>
  <translation>A linha {row} abre aspas e nunca as fecha. Remova-as.</translation>
</message>
<message>
  <source>“{value}” is not a number. Enter one number.</source>
  <translation>«{value}» não é um número. Introduza um só número.</translation>
</message>
<message>
  <source>“{value}” is neither yes nor no. Enter 1 or 0.</source>
  <translation>«{value}» não é sim nem não. Introduza 1 ou 0.</translation>
</message>
<message>
  <source>The formulas under “{field}” have no saved results. Open the file in Excel or LibreOffice, and save it again.</source>
  <translation>As fórmulas de «{field}» não têm resultados guardados. Abra o ficheiro no Excel ou no LibreOffice e volte a guardá-lo.</translation>
</message>
<message>
  <source>A merged cell counts for each of its rows: {cells}.</source>
  <translation>Uma célula unida vale para cada uma das suas linhas: {cells}.</translation>
</message>
<message>
  <source>The table has no rows.</source>
  <translation>A tabela não tem linhas.</translation>
</message>
<message>
  <source>Several columns are named {names}. Rename them.</source>
  <translation>Há várias colunas com o nome {names}. Mude-lhes o nome.</translation>
</message>
<message>
  <source>The CRS of {path} cannot be converted to that of the units. Check both.</source>
  <translation>Não é possível converter o SRC de {path} no dos talhões. Verifique ambos.</translation>
</message>
<message>
  <source>{path} cannot be placed as the map would place it. Add it to the map as a layer with shapes or points, and choose that layer.</source>
  <translation>Não é possível situar {path} como o mapa o situaria. Adicione-o ao mapa como camada com formas ou pontos, e escolha essa camada.</translation>
</message>
<message>
  <source>These are lines, not polygons, so they have no area. Turn them into polygons (in QGIS: Vector ▸ Geometry Tools ▸ Lines to Polygons), or add a field with the hectares.</source>
  <translation>São linhas, e não polígonos, pelo que não têm área. Converta-as em polígonos (no QGIS: Vetor ▸ Ferramentas de Geometria ▸ Linhas para polígonos), ou acrescente um campo com os hectares.</translation>
</message>
<message>
  <source>These are points, not polygons, so they have no area. Plan the stands' polygons, or add a field with the hectares.</source>
  <translation>São pontos, e não polígonos, pelo que não têm área. Planeie os polígonos dos povoamentos, ou acrescente um campo com os hectares.</translation>
</message>
<message>
  <source>The CRS “{crs}” is unknown. Give one such as EPSG:3763.</source>
  <translation>O SRC «{crs}» é desconhecido. Indique um como EPSG:3763.</translation>
</message>
<message>
  <source>Units whose record is missing or cut short: {count}. They are planned from their fields, and their earlier events cannot be taken back. A shapefile's record is in the file beside it that ends in .record.</source>
  <translation>Talhões cujo registo falta ou está truncado: {count}. São planeados a partir dos seus campos, e as suas ocorrências anteriores não podem ser anuladas. O registo de uma shapefile está no ficheiro ao lado dela que termina em .record.</translation>
</message>
<message>
  <source>It is one of {count} parts that each carry the whole unit's {whole} ha. Its share by the map is used: {area} ha.</source>
  <translation>É uma de {count} partes que trazem, cada uma, os {whole} ha do talhão inteiro. Usa-se a sua parte segundo o mapa: {area} ha.</translation>
</message>
<message>
  <source>Its {whole} ha include the other parts of its code, so {area} ha are used.</source>
  <translation>Os seus {whole} ha incluem as outras partes com o mesmo código, pelo que se usam {area} ha.</translation>
</message>
<message>
  <source>The table has it {count} times, and it counts once.</source>
  <translation>Aparece {count} vezes na tabela, e conta uma só.</translation>
</message>
<message>
  <source>It was surveyed more than once. The latest survey, of {year}, is used.</source>
  <translation>Foi inventariado mais de uma vez. Usa-se o último inventário, de {year}.</translation>
</message>
<message>
  <source>{count} rows describe this same land, and differ in {fields}. They may be storeys, plots or surveys, and their hectares would count more than once. Make them one row, give each survey its year, or give each part its own code and area.</source>
  <translation>{count} linhas descrevem este mesmo terreno, e diferem em {fields}. Podem ser andares, parcelas ou inventários, e os seus hectares contariam mais de uma vez. Junte-as numa só linha, dê a cada inventário o seu ano, ou dê a cada parte código e área próprios.</translation>
</message>
<message>
  <source>Its area is the sum of all the others. If it is a row of totals, remove it.</source>
  <translation>A sua área é a soma de todas as outras. Se for uma linha de totais, remova-a.</translation>
</message>
<message>
  <source>Its row equals an earlier one. With no codes, both count. If it is a copy, remove it.</source>
  <translation>A sua linha é igual a uma anterior. Sem códigos, contam as duas. Se for uma cópia, remova-a.</translation>
</message>
<message>
  <source>It has no polygon, so it is not on the map. Draw one to see it there.</source>
  <translation>Não tem polígono, pelo que não aparece no mapa. Desenhe um para o ver.</translation>
</message>
<message>
  <source>Its outline crosses itself. The plan uses a repaired copy.</source>
  <translation>O seu contorno cruza-se a si próprio. O plano usa uma cópia reparada.</translation>
</message>
<message>
  <source>It is a sliver of {area} m². Consider merging it.</source>
  <translation>É um polígono residual de {area} m². Considere juntá-lo a outro.</translation>
</message>
<message>
  <source>It lies inside unit {other}, so its {area} ha would count twice. Cut it out of that unit, and correct that unit's area.</source>
  <translation>Fica dentro do talhão {other}, pelo que os seus {area} ha contariam duas vezes. Recorte-o desse talhão e corrija a área deste.</translation>
</message>
<message>
  <source>It overlaps unit {other} by {area} ha, which counts twice. Correct the boundary.</source>
  <translation>Sobrepõe-se ao talhão {other} em {area} ha, que contam duas vezes. Corrija o limite.</translation>
</message>
<message>
  <source>“{value}” is no yearly chance of burning. Enter a share such as 0.02, or 2%, or leave the cell empty.</source>
  <translation>«{value}» não é uma probabilidade anual de arder. Introduza uma fração como 0,02, ou 2%, ou deixe a célula vazia.</translation>
</message>
<message>
  <source>Some units are given more than one chance in four of burning each year. Check that these are yearly chances, and no index of hazard.</source>
  <translation>Alguns talhões têm mais de uma probabilidade em quatro de arder em cada ano. Confirme que são probabilidades anuais, e não um índice de perigosidade.</translation>
</message>
<message>
  <source>The heading says %, but figures such as “{value}” look like shares. If they are, take the % out of the heading. If not, write % in each cell as well, as text.</source>
  <translation>O cabeçalho diz %, mas valores como «{value}» parecem frações. Se o forem, retire o % do cabeçalho. Se não, escreva também % em cada célula, como texto.</translation>
</message>
<message>
  <source>“{value}” could be a percentage or a class of hazard, and a class is no chance of burning. For percentages, put % in the heading or in each cell. For classes, choose no field for “Yearly chance of burning” on the Forest tab (--field fire_risk=).</source>
  <translation>«{value}» pode ser uma percentagem ou uma classe de perigosidade, e uma classe não é uma probabilidade de arder. Para percentagens, ponha % no cabeçalho ou em cada célula. Para classes, não escolha nenhum campo para «Probabilidade anual de arder» no separador Floresta (--field fire_risk=).</translation>
</message>
<message>
  <source>Fields guessed from their names: {fields}.</source>
  <translation>Campos deduzidos pelos nomes: {fields}.</translation>
</message>
<message>
  <source>Choose the field that holds it, or none, on the Forest tab (--field {name}=FIELD).</source>
  <translation>Escolha o campo que o contém, ou nenhum, no separador Floresta (--field {name}=CAMPO).</translation>
</message>
<message>
  <source>Choose the field that holds it (--field {name}=FIELD), or add one called {name}.</source>
  <translation>Escolha o campo que o contém (--field {name}=CAMPO), ou acrescente um chamado {name}.</translation>
</message>
<message>
  <source>No field was found for “{role}”.</source>
  <translation>Não foi encontrado nenhum campo para «{role}».</translation>
</message>
<message>
  <source>No field was found for {roles}. If one of these holds that, choose it: {fields}.</source>
  <translation>Não foi encontrado campo para {roles}. Se for um destes, escolha-o: {fields}.</translation>
</message>
<message>
  <source>There is no field “{field}”. Choose one of: {fields}.</source>
  <translation>Não existe o campo «{field}». Escolha um de: {fields}.</translation>
</message>
<message>
  <source>This field holds percentages. Choose another.</source>
  <translation>Este campo contém percentagens. Escolha outro.</translation>
</message>
<message>
  <source>The heading says that this is not in m³. Convert the column to m³.</source>
  <translation>O cabeçalho indica que isto não está em m³. Converta a coluna para m³.</translation>
</message>
<message>
  <source>No unit has the species {names}.</source>
  <translation>Nenhum talhão tem a espécie {names}.</translation>
</message>
<message>
  <source>It has no species, so it is grown as maritime pine.</source>
  <translation>Não tem espécie, pelo que cresce como pinheiro-bravo.</translation>
</message>
<message>
  <source>It has no species, so it grows as “{model}”.</source>
  <translation>Não tem espécie, por isso cresce como «{model}».</translation>
</message>
<message>
  <source>These have a model of their own: {answers}.</source>
  <translation>Estas têm um modelo próprio: {answers}.</translation>
</message>
<message>
  <source>Say what these grow as: {species}. Each can have a growth model, follow a yield curve, be forest that is never cut, or be no forest (--species VALUE=tamega, curve, keep or none). If this field is not the species, choose none for that (--field species=).</source>
  <translation>Indique como crescem: {species}. Cada valor pode ter um modelo de crescimento, seguir uma curva de produção, ser floresta que nunca se corta, ou não ser floresta (--species VALOR=tamega, curve, keep ou none). Se este campo não é a espécie, não escolha nenhum para ela (--field species=).</translation>
</message>
<message>
  <source>Prescriptions</source>
  <translation>Prescrições</translation>
</message>
<message>
  <source>The field “{field}” says {values}, and such land counts as forest here. To leave it out, choose that field for the species, and those values as not forest (--field species={field} --species VALUE=none).</source>
  <translation>O campo «{field}» diz {values}, e esses terrenos contam aqui como floresta. Para os deixar de fora, escolha esse campo para a espécie, e diga que esses valores não são floresta (--field species={field} --species VALOR=none).</translation>
</message>
<message>
  <source>The field gives {given} ha, and the map {ground} ha. The field is used; to use the map, choose no field for the area.</source>
  <translation>O campo dá {given} ha, e o mapa {ground} ha. É usado o campo; para usar o mapa, não escolha nenhum campo para a área.</translation>
</message>
<message>
  <source>These areas are in {unit}, and were converted to hectares.</source>
  <translation>Estas áreas estão em {unit} e foram convertidas em hectares.</translation>
</message>
<message>
  <source>These heights are in decimetres, and were converted to metres.</source>
  <translation>Estas alturas estão em decímetros e foram convertidas em metros.</translation>
</message>
<message>
  <source>{value} m is not possible. If it is in decimetres, divide it by 10. If the whole field is in feet, add (ft) to its name.</source>
  <translation>{value} m não é possível. Se estiver em decímetros, divida por 10. Se todo o campo estiver em pés, acrescente (ft) ao seu nome.</translation>
</message>
<message>
  <source>This field numbers the rows. Choose another for the stems.</source>
  <translation>Este campo numera as linhas. Escolha outro para as árvores por ha.</translation>
</message>
<message>
  <source>These areas were measured on the map's plane, which distorts them. The areas on the ground are used instead: {area} ha in all.</source>
  <translation>Estas áreas foram medidas no plano do mapa, que as deforma. Usam-se em vez delas as áreas no terreno: {area} ha no total.</translation>
</message>
<message>
  <source>{value} looks like m², not hectares. Divide it by 10,000.</source>
  <translation>{value} parece estar em m², e não em hectares. Divida por 10 000.</translation>
</message>
<message>
  <source>{role} is missing. Enter it.</source>
  <translation>Falta o valor de «{role}». Introduza-o.</translation>
</message>
<message>
  <source>It has no yield curve and no pine figures. Enter its curve.</source>
  <translation>Não tem curva de produção nem valores de pinhal. Introduza a sua curva.</translation>
</message>
<message>
  <source>forest</source>
  <translation>floresta</translation>
</message>
<message>
  <source>It has no area and no polygon to measure. Enter its area.</source>
  <translation>Não tem área nem polígono que se possa medir. Introduza a área.</translation>
</message>
<message>
  <source>The layer has no CRS that fits its coordinates, so no area can be measured. Set its CRS in QGIS or with --crs, or add a field with the hectares.</source>
  <translation>A camada não tem um SRC adequado às suas coordenadas, pelo que não se podem medir áreas. Defina o SRC no QGIS ou com --crs, ou acrescente um campo com os hectares.</translation>
</message>
<message>
  <source>Some units follow yield curves. Choose the yield table (--yields), or make one to fill in (harvest-planner yields).</source>
  <translation>Alguns talhões seguem curvas de produção. Escolha a tabela de produção (--yields), ou crie uma para preencher (harvest-planner yields).</translation>
</message>
<message>
  <source>The yield table has no curve “{name}”, or no volume for it. Add it there, or correct the name.</source>
  <translation>A tabela de produção não tem a curva «{name}», ou não tem volumes para ela. Acrescente-a, ou corrija o nome.</translation>
</message>
<message>
  <source>Its class is missing. Enter one of {classes}.</source>
  <translation>Falta a classe. Introduza uma de {classes}.</translation>
</message>
<message>
  <source>The yield table has a curve of “{name}” for each “{key}” ({classes}), and the units do not say which class is theirs. Add a field “{key}” to the units, or choose the one that holds it (--field site_class=FIELD).</source>
  <translation>A tabela de produção tem uma curva de «{name}» para cada «{key}» ({classes}), e os talhões não dizem qual é a sua classe. Acrescente aos talhões um campo «{key}», ou escolha o que a contém (--field site_class=CAMPO).</translation>
</message>
<message>
  <source>The figures are in a table inside the field “{field}”, and not in fields of their own. Open the KML file itself, with “Open a file…”.</source>
  <translation>Os dados estão numa tabela dentro do campo «{field}», e não em campos próprios. Abra o próprio ficheiro KML, com «Abrir ficheiro…».</translation>
</message>
<message>
  <source>No field gives the figures that maritime pine needs: site index or dominant height, and two of stems, basal area and mean diameter. Choose those fields. Or else grow the units by a yield table (--yields), which needs only their ages; you can make one to fill in (harvest-planner yields).</source>
  <translation>Nenhum campo dá os dados de que o pinheiro-bravo precisa: índice de qualidade ou altura dominante, e dois de entre árvores, área basal e diâmetro médio. Escolha esses campos. Ou então faça crescer os talhões por uma tabela de produção (--yields), que só precisa das idades; pode criar uma para preencher (harvest-planner yields).</translation>
</message>
<message>
  <source>It has no code, so it is called {code}. Give it one.</source>
  <translation>Não tem código, pelo que se chama {code}. Dê-lhe um.</translation>
</message>
<message>
  <source>The code {code} is used more than once, so this unit is called {new}. Give it a code of its own.</source>
  <translation>O código {code} é usado mais de uma vez, pelo que este talhão se chama {new}. Dê-lhe um código próprio.</translation>
</message>
<message>
  <source>It has no owner. Units without one count as one owner.</source>
  <translation>Não tem baldio. Os talhões sem baldio contam como um só proprietário.</translation>
</message>
<message>
  <source>“{name}” is taken to be the same owner as “{owner}”.</source>
  <translation>Considera-se que «{name}» é o mesmo baldio que «{owner}».</translation>
</message>
<message>
  <source>No owner</source>
  <translation>Sem baldio</translation>
</message>
<message>
  <source>Numbers such as “{value}” were read as thousands ({number}), since the file marks its decimals in the other way.</source>
  <translation>Números como «{value}» foram lidos como milhares ({number}), porque o ficheiro marca as casas decimais da outra forma.</translation>
</message>
<message>
  <source>{value} is not possible. Enter a value from {low} to {high}.</source>
  <translation>{value} não é possível. Introduza um valor de {low} a {high}.</translation>
</message>
<message>
  <source>{value} looks like a code for a missing value. Enter the real value, or leave the cell empty.</source>
  <translation>{value} parece um código de valor em falta. Introduza o valor real ou deixe a célula vazia.</translation>
</message>
<message>
  <source>“{value}” is ambiguous: it could be {large} or {small}. Write it without a thousands separator.</source>
  <translation>«{value}» é ambíguo: pode ser {large} ou {small}. Escreva-o sem separador de milhares.</translation>
</message>
<message>
  <source>The table says “{text}”, but its headings state no such unit. Put each column's unit in its heading, as in “area (acres)”, or remove those words.</source>
  <translation>A tabela diz «{text}», mas os cabeçalhos não indicam essa unidade. Ponha a unidade de cada coluna no seu cabeçalho, como em «área (acres)», ou remova essas palavras.</translation>
</message>
<message>
  <source>The field “{field}” may say when the stands were measured.</source>
  <translation>O campo «{field}» pode dizer quando os povoamentos foram medidos.</translation>
</message>
<message>
  <source>The title mentions {year}. If the figures are of that year, say so on the Forest tab (--survey-year).</source>
  <translation>O título menciona {year}. Se os dados forem desse ano, indique-o no separador Floresta (--survey-year).</translation>
</message>
<message>
  <source>Its area is measured on the map: {area} ha.</source>
  <translation>A sua área é medida no mapa: {area} ha.</translation>
</message>
<message>
  <source>It is burnt but not operable, so it is not salvaged, and counts as bare.</source>
  <translation>Está ardido mas não é explorável, pelo que não dá salvados e conta como desarborizado.</translation>
</message>
<message>
  <source>It is burnt, and its species is never cut, so it counts as bare.</source>
  <translation>Está ardido e a sua espécie nunca se corta, pelo que conta como terreno nu.</translation>
</message>
<message>
  <source>A site index is the height at age 35, in metres. Enter 3 or more.</source>
  <translation>O índice de qualidade é a altura aos 35 anos, em metros. Introduza 3 ou mais.</translation>
</message>
<message>
  <source>{stems} stems cannot have a basal area of {area} m². Correct one of the two, and write the stems without a thousands separator.</source>
  <translation>{stems} árvores não podem ter uma área basal de {area} m². Corrija um dos dois valores e escreva o número de árvores sem separador de milhares.</translation>
</message>
<message>
  <source>{stems} stems of {diameter} cm cannot have a basal area of {area} m². Correct one of the three, or choose no field for the diameter.</source>
  <translation>{stems} árvores de {diameter} cm não podem ter uma área basal de {area} m². Corrija um dos três, ou não escolha nenhum campo para o diâmetro.</translation>
</message>
<message>
  <source>“{value}” in the field “{field}” is no number. Empty it.</source>
  <translation>«{value}» no campo «{field}» não é um número. Apague-o.</translation>
</message>
<message>
  <source>This looks like a failed formula. Enter the value.</source>
  <translation>Isto parece uma fórmula com erro. Introduza o valor.</translation>
</message>
<message>
  <source>Cells that say “{value}” were read as empty.</source>
  <translation>As células com «{value}» foram lidas como vazias.</translation>
</message>
<message>
  <source>These ages are in months, and were converted to years.</source>
  <translation>Estas idades estão em meses, e foram convertidas para anos.</translation>
</message>
<message>
  <source>The heading states another unit, so these figures were multiplied by {factor}.</source>
  <translation>O cabeçalho indica outra unidade, pelo que estes valores foram multiplicados por {factor}.</translation>
</message>
<message>
  <source>The heading says total, but these figures fit one hectare.</source>
  <translation>O cabeçalho diz total, mas estes valores são próprios de um hectare.</translation>
</message>
<message>
  <source>These figures are totals for each unit, and were divided by its area.</source>
  <translation>Estes valores são totais de cada talhão, e foram divididos pela sua área.</translation>
</message>
<message>
  <source>The heading's words {words} are not understood, and change no figure.</source>
  <translation>As palavras {words} do cabeçalho não foram compreendidas, e não alteram nenhum valor.</translation>
</message>
<message>
  <source>The figures are for {year}, which is after the plan's first year. Correct one of the two.</source>
  <translation>Os dados são de {year}, depois do primeiro ano do plano. Corrija um dos dois.</translation>
</message>
<message>
  <source>The last cut is later than the plan's first year. Correct one of the two.</source>
  <translation>O último corte é posterior ao primeiro ano do plano. Corrija um dos dois.</translation>
</message>
<message>
  <source>It was cut after its survey. Check that its figures are those after the cut.</source>
  <translation>Foi cortado depois do inventário. Verifique se os valores são os de depois do corte.</translation>
</message>
<message>
  <source>The fields {fields} are of different years. Choose those of one survey.</source>
  <translation>Os campos {fields} são de anos diferentes. Escolha os de um só inventário.</translation>
</message>
<message>
  <source>By its heading, the figures are for {year}.</source>
  <translation>Pelo cabeçalho, os dados são de {year}.</translation>
</message>
<message>
  <source>By the planting years, the figures are for {year}.</source>
  <translation>Pelos anos de plantação, os dados são de {year}.</translation>
</message>
<message>
  <source>The stand did not exist yet in {year}, the year of its figures. Correct one of the two.</source>
  <translation>O povoamento ainda não existia em {year}, o ano dos seus dados. Corrija um dos dois.</translation>
</message>
<message>
  <source>Its age is {age}, but it was planted {years} years before its survey. Correct one of the two.</source>
  <translation>A idade é {age}, mas foi plantado {years} anos antes do inventário. Corrija um dos dois.</translation>
</message>
<message>
  <source>Its age is {age}, though it was planted {years} years before. The age is used. If that age is of an earlier survey, give the survey's year.</source>
  <translation>A idade é {age}, embora tenha sido plantado {years} anos antes. Usa-se a idade. Se essa idade for de um inventário anterior, indique o ano dele.</translation>
</message>
<message>
  <source>These volumes are not used, since the other figures are not of {year}.</source>
  <translation>Estes volumes não são usados, porque os outros dados não são de {year}.</translation>
</message>
<message>
  <source>The survey is later than the plan's first year. Correct one of the two.</source>
  <translation>O inventário é posterior ao primeiro ano do plano. Corrija um dos dois.</translation>
</message>
<message>
  <source>It has no survey year, so its figures are for {year}.</source>
  <translation>Não tem ano de inventário, pelo que os seus dados são de {year}.</translation>
</message>
<message>
  <source>There are no units to plan. Choose a layer with features.</source>
  <translation>Não há talhões para planear. Escolha uma camada com elementos.</translation>
</message>
<message>
  <source>These are heights at age {age}, and were converted to each model's own age.</source>
  <translation>São alturas aos {age} anos, e foram convertidas para a idade de cada modelo.</translation>
</message>
<message>
  <source>The field “{field}” records a fire of {year}, whose timber may be long gone.</source>
  <translation>O campo «{field}» regista um incêndio de {year}, cuja madeira pode já não existir.</translation>
</message>
<message>
  <source>Clear-cuts have no limit, so the table of neighbours changes nothing.</source>
  <translation>Os cortes rasos não têm limite, pelo que a tabela de vizinhos nada altera.</translation>
</message>
<message>
  <source>A limit on clear-cuts needs polygons with a CRS, to tell which units are neighbours. Plan such a layer, give a table of neighbours (--neighbours), or switch the limit off.</source>
  <translation>Um limite aos cortes rasos precisa de polígonos com SRC, para saber que talhões são vizinhos. Planeie uma camada assim, forneça uma tabela de vizinhos (--neighbours) ou desligue o limite.</translation>
</message>
<message>
  <source>The layer has no CRS that fits its coordinates, so its areas cannot be checked against the map. Set its CRS in QGIS or with --crs.</source>
  <translation>A camada não tem um SRC adequado às suas coordenadas, pelo que as áreas não podem ser conferidas no mapa. Defina o SRC no QGIS ou com --crs.</translation>
</message>
<message>
  <source>Units without a polygon have no neighbours, so each is an opening by itself.</source>
  <translation>Os talhões sem polígono não têm vizinhos, pelo que cada um é uma clareira isolada.</translation>
</message>
<message>
  <source>Prescriptions for units that are not planned: {units}.</source>
  <translation>Prescrições para talhões que não estão no plano: {units}.</translation>
</message>
<message>
  <source>No field gives the units' yield curves. Choose it (--field curve=NAME).</source>
  <translation>Nenhum campo indica as curvas de produção dos talhões. Escolha-o (--field curve=NOME).</translation>
</message>
<message>
  <source>No unit follows a curve of the yield table.</source>
  <translation>Nenhum talhão segue uma curva da tabela de produção.</translation>
</message>
<message>
  <source>There is no yield table, so units with pine figures are grown as pine.</source>
  <translation>Não há tabela de produção, pelo que os talhões com valores de pinhal crescem como pinhal.</translation>
</message>
<message>
  <source>Plots of {species} were not used, since they have no growth model.</source>
  <translation>As parcelas de {species} não foram usadas, porque não têm modelo de crescimento.</translation>
</message>
<message>
  <source>The plots lack something that calibration needs.</source>
  <translation>Falta às parcelas algo de que a calibração precisa.</translation>
</message>
<message>
  <source>These plots lie in no unit: {plots}.</source>
  <translation>Estas parcelas não ficam em nenhum talhão: {plots}.</translation>
</message>
<message>
  <source>By its heading, “{field}” is of another year or in another unit, so new figures cannot go in it. Choose no field for “{role}” (--field {name}=), and one is added.</source>
  <translation>Pelo cabeçalho, «{field}» é de outro ano ou está noutra unidade, por isso não pode receber os novos valores. Não escolha nenhum campo para «{role}» (--field {name}=), e será acrescentado um.</translation>
</message>
<message>
  <source>Trees whose status is {values} were counted as alive.</source>
  <translation>As árvores com o estado {values} foram contadas como vivas.</translation>
</message>
<message>
  <source>Tree list</source>
  <translation>Lista de árvores</translation>
</message>
<message>
  <source>This plot is listed twice. Remove one row.</source>
  <translation>Esta parcela aparece duas vezes. Retire uma linha.</translation>
</message>
<message>
  <source>Dead trees, which count only in burnt units: {count}.</source>
  <translation>Árvores mortas, que só contam nos talhões ardidos: {count}.</translation>
</message>
<message>
  <source>These plots have no trees in the list, and were left out: {plots}. If one is bare land, give it a row with a diameter of 0.</source>
  <translation>Estas parcelas não têm árvores na lista e foram excluídas: {plots}. Se alguma é terreno sem árvores, dê-lhe uma linha com diâmetro 0.</translation>
</message>
<message>
  <source>These plots have no trees in the list, and count as bare land: {plots}. Remove any that was not measured.</source>
  <translation>Estas parcelas não têm árvores na lista e contam como terreno sem árvores: {plots}. Retire as que não foram medidas.</translation>
</message>
<message>
  <source>Give its plot's area in m², or the stems per ha that it stands for.</source>
  <translation>Indique a área da parcela em m², ou quantas árvores por ha esta representa.</translation>
</message>
<message>
  <source>The tree list needs the columns plot and dbh, and either expansion or plot_area_m2. Add or rename them.</source>
  <translation>A lista de árvores precisa das colunas plot (parcela) e dbh (DAP), e de expansion ou plot_area_m2. Acrescente-as ou mude-lhes o nome.</translation>
</message>
<message>
  <source>The figures in “{field}” are too large. Add their unit to its heading, such as (mm) or (dm).</source>
  <translation>Os valores de «{field}» são grandes demais. Acrescente a unidade ao cabeçalho, como (mm) ou (dm).</translation>
</message>
<message>
  <source>Neighbours</source>
  <translation>Vizinhos</translation>
</message>
<message>
  <source>Neighbours: the table has no pair of units. Give it a row for each two units that are neighbours, with their codes in two columns.</source>
  <translation>Vizinhos: a tabela não tem nenhum par de talhões. Dê-lhe uma linha por cada dois talhões vizinhos, com os seus códigos em duas colunas.</translation>
</message>
<message>
  <source>The first unit's code is missing. Enter it in every row.</source>
  <translation>Falta o código do primeiro talhão. Introduza-o em todas as linhas.</translation>
</message>
<message>
  <source>The neighbour's code is missing. Enter it, or remove the row.</source>
  <translation>Falta o código do vizinho. Introduza-o ou remova a linha.</translation>
</message>
<message>
  <source>Row {row}: {problem}</source>
  <translation>Linha {row}: {problem}</translation>
</message>
<message>
  <source>{table}: correct these rows, and try again.</source>
  <translation>{table}: corrija estas linhas e tente de novo.</translation>
</message>
<message>
  <source>Pairs read from the columns “{one}” and “{other}”: {count}.</source>
  <translation>Pares lidos das colunas «{one}» e «{other}»: {count}.</translation>
</message>
<message>
  <source>The units have no field of codes, so the table's numbers are their feature ids.</source>
  <translation>Os talhões não têm campo de códigos, pelo que os números da tabela são os identificadores dos elementos.</translation>
</message>
<message>
  <source>These units are in no pair, so each is an opening by itself: {units}. If a unit was cut in parts since the table was made, add each part's neighbours to it.</source>
  <translation>Estes talhões não estão em nenhum par, pelo que cada um é uma clareira isolada: {units}. Se um talhão foi dividido depois de feita a tabela, acrescente-lhe os vizinhos de cada parte.</translation>
</message>
<message>
  <source>Neighbours: the columns {columns} could each hold unit codes. Keep only two of them, with a row for each pair of neighbours.</source>
  <translation>Vizinhos: qualquer das colunas {columns} pode conter códigos de talhões. Mantenha só duas, com uma linha por cada par de vizinhos.</translation>
</message>
<message>
  <source>Neighbours: the table needs two columns of unit codes, with a row for each pair of neighbours. Call them “unit” and “neighbour”, and use the codes that the units have.</source>
  <translation>Vizinhos: a tabela precisa de duas colunas de códigos de talhões, com uma linha por cada par de vizinhos. Chame-lhes «talhão» e «vizinho», e use os códigos que os talhões têm.</translation>
</message>
<message>
  <source>Another row of this curve says otherwise. Make them agree.</source>
  <translation>Outra linha desta curva diz outra coisa. Ponha-as de acordo.</translation>
</message>
<message>
  <source>No row has a value. Enter them, or aim for timber.</source>
  <translation>Nenhuma linha tem valor. Introduza-os ou maximize a madeira.</translation>
</message>
<message>
  <source>It repeats an earlier row. Remove one of the two.</source>
  <translation>Repete uma linha anterior. Elimine uma das duas.</translation>
</message>
<message>
  <source>“{value}” is no action. Enter thinning, clearcut or salvage.</source>
  <translation>«{value}» não é uma intervenção. Escreva desbaste, corte final ou salvados.</translation>
</message>
<message>
  <source>Enter a whole number. The plan's first year is period 1.</source>
  <translation>Introduza um número inteiro. O primeiro ano do plano é o período 1.</translation>
</message>
<message>
  <source>The prescriptions run for {needed} years, and the plan for {years}. Make the plan that long (--years).</source>
  <translation>As prescrições abrangem {needed} anos, e o plano {years}. Dê essa duração ao plano (--years).</translation>
</message>
<message>
  <source>Save the right one as a file of its own.</source>
  <translation>Guarde a que pretende num ficheiro à parte.</translation>
</message>
<message>
  <source>Fields that are not used: {fields}.</source>
  <translation>Campos que não são usados: {fields}.</translation>
</message>
<message>
  <source>It is missing. Enter it.</source>
  <translation>Está em falta. Introduza o valor.</translation>
</message>
<message>
  <source>{table}: the columns “{one}” and “{other}” could each be {name}, and they differ. Remove or rename one of them.</source>
  <translation>{table}: as colunas «{one}» e «{other}» podem ambas ser {name}, e diferem. Remova uma delas ou mude-lhe o nome.</translation>
</message>
<message>
  <source>{table}: it needs rows with the columns {names}. Add or rename them.</source>
  <translation>{table}: são precisas linhas com as colunas {names}. Acrescente-as ou mude-lhes o nome.</translation>
</message>
<message>
  <source>“{field}” is not in m³. Convert it to m³.</source>
  <translation>«{field}» não está em m³. Converta-o para m³.</translation>
</message>
<message>
  <source>“{field}” was not read as {name}, because of these words in it: {words}. Rename the column, or remove it.</source>
  <translation>«{field}» não foi lido como {name}, por causa destas palavras: {words}. Mude o nome da coluna, ou remova-a.</translation>
</message>
<message>
  <source>“{code}” could be any of the units {units}. Give each unit a code of its own, and use it in both tables.</source>
  <translation>«{code}» pode ser qualquer dos talhões {units}. Dê a cada talhão um código próprio e use-o nas duas tabelas.</translation>
</message>
<message>
  <source>No unit has the code “{code}”. Correct it, or remove its rows. The units' codes are such as “{example}”.</source>
  <translation>Nenhum talhão tem o código «{code}». Corrija-o ou remova as suas linhas. Os códigos dos talhões são como «{example}».</translation>
</message>
<message>
  <source>Work done</source>
  <translation>Trabalho feito</translation>
</message>
<message>
  <source>“{value}” is no kind of cut. Enter thinning, clearcut, salvage or restart.</source>
  <translation>«{value}» não é um tipo de corte. Escreva desbaste, corte, salvado ou recomeçar.</translation>
</message>
<message>
  <source>Owners' rules</source>
  <translation>Regras de cada baldio</translation>
</message>
<message>
  <source>This owner has another value for it. Give it one.</source>
  <translation>Este baldio tem outro valor para esta regra. Dê-lhe um só.</translation>
</message>
<message>
  <source>This is no rule that an owner can have. Rename or remove the column.</source>
  <translation>Esta não é uma regra que um baldio possa ter. Mude o nome da coluna ou retire-a.</translation>
</message>
<message>
  <source>The columns {fields} were read as volumes.</source>
  <translation>As colunas {fields} foram lidas como volumes.</translation>
</message>
<message>
  <source>Yield table</source>
  <translation>Tabela de produção</translation>
</message>
<message>
  <source>This curve has this age already, with another volume. If the rows are of two curves, name each, or add a column site_class. Otherwise remove one.</source>
  <translation>Esta curva já tem esta idade, com outro volume. Se as linhas forem de duas curvas, dê um nome a cada uma, ou acrescente uma coluna site_class. Caso contrário, remova uma.</translation>
</message>
<message>
  <source>A thinning cannot take more than stands. Give the volume before it.</source>
  <translation>Um desbaste não pode tirar mais do que está em pé. Indique o volume antes do desbaste.</translation>
</message>
<message>
  <source>This curve has another felling age. Give it one.</source>
  <translation>Esta curva tem outra idade de corte. Dê-lhe só uma.</translation>
</message>
<message>
  <source>Rows with no volume were passed over, for {curves}.</source>
  <translation>As linhas sem volume foram ignoradas, para {curves}.</translation>
</message>
<message>
  <source>{path} has only lines or points. Give a distance around them (--buffer).</source>
  <translation>{path} só tem linhas ou pontos. Indique uma distância em redor (--buffer).</translation>
</message>
<message>
  <source>{path} has no polygons. Choose the burnt areas.</source>
  <translation>{path} não tem polígonos. Escolha as áreas ardidas.</translation>
</message>
<message>
  <source>No fire of {wanted} touches the forest. Choose among: {fires}.</source>
  <translation>Nenhum incêndio de {wanted} toca na floresta. Escolha entre: {fires}.</translation>
</message>
<message>
  <source>{path} has no shapes. Choose a layer that has.</source>
  <translation>{path} não tem geometrias. Escolha uma camada que as tenha.</translation>
</message>
<message>
  <source>This needs units that are polygons with a CRS. Choose such a layer.</source>
  <translation>Para isto, os talhões têm de ser polígonos com um SRC. Escolha uma camada assim.</translation>
</message>
<message>
  <source>Plan harvests…</source>
  <translation>Planear cortes…</translation>
</message>
<message>
  <source>Harvest Planner: schedule thinnings and clear-cuts</source>
  <translation>Harvest Planner: planear desbastes e cortes finais</translation>
</message>
<message>
  <source>Set up the engine…</source>
  <translation>Instalar o motor…</translation>
</message>
<message>
  <source>Test this installation…</source>
  <translation>Testar esta instalação…</translation>
</message>
<message>
  <source>Manual</source>
  <translation>Manual</translation>
</message>
<message>
  <source>Copy diagnostics</source>
  <translation>Copiar diagnóstico</translation>
</message>
<message>
  <source>Copied. Paste it into your bug report.</source>
  <translation>Copiado. Cole-o no seu relatório de erro.</translation>
</message>
<message>
  <source>It has changed since the plan was made. Solve again first, or mark its cut as not done.</source>
  <translation>Mudou desde que o plano foi feito. Calcule de novo primeiro, ou marque o corte como não feito.</translation>
</message>
<message>
  <source>It is {age} years old in {year}, at which the rules allow no such cut. It is recorded all the same.</source>
  <translation>Tem {age} anos em {year}, idade em que as regras não permitem este corte. Fica registado na mesma.</translation>
</message>
<message>
  <source>It was last cut in {year}, which is too soon. It is recorded all the same.</source>
  <translation>O último corte foi em {year}, há demasiado pouco tempo. Fica registado na mesma.</translation>
</message>
<message>
  <source>It is larger than the largest clear-cut. It is recorded all the same.</source>
  <translation>É maior do que a área máxima de corte final. Fica registado na mesma.</translation>
</message>
<message>
  <source>It is protected from such a cut, or is not operable. It is recorded all the same.</source>
  <translation>Está protegido contra este corte, ou não é explorável. Fica registado na mesma.</translation>
</message>
<message>
  <source>A height of {height} m is low for a diameter of {dbh} cm. It was used, as of a broken top.</source>
  <translation>Uma altura de {height} m é baixa para um diâmetro de {dbh} cm. Foi usada, como a de uma copa partida.</translation>
</message>
<message>
  <source>A height of {height} m does not go with a diameter of {dbh} cm. The height was not used.</source>
  <translation>Uma altura de {height} m não condiz com um diâmetro de {dbh} cm. A altura não foi usada.</translation>
</message>
<message>
  <source>A diameter of {dbh} cm looks mistyped. Until you correct it, the tree counts as {usual} cm, the plot's median.</source>
  <translation>Um diâmetro de {dbh} cm parece um erro de digitação. Até o corrigir, a árvore conta como {usual} cm, a mediana da parcela.</translation>
</message>
<message>
  <source>A diameter of {dbh} cm is odd among trees of {usual} cm. It was used.</source>
  <translation>Um diâmetro de {dbh} cm é estranho entre árvores de {usual} cm. Foi usado.</translation>
</message>
<message>
  <source>Plot {plot}, row {row}: {problem}</source>
  <translation>Parcela {plot}, linha {row}: {problem}</translation>
</message>
<message>
  <source>No unit can take these plots. The notes say why.</source>
  <translation>Nenhum talhão pode receber estas parcelas. As notas dizem porquê.</translation>
</message>
<message>
  <source>No plot lies in a unit. Give the plots' points in the right CRS, or a column with each plot's unit, or a column “stratum” in both the plots and the units.</source>
  <translation>Nenhuma parcela fica num talhão. Dê os pontos das parcelas no SRC certo, ou uma coluna com o talhão de cada parcela, ou uma coluna «estrato» nas parcelas e nos talhões.</translation>
</message>
<message>
  <source>It got no plot and has no figures, so a plan takes it for bare land.</source>
  <translation>Não tem parcela nem valores, por isso o plano trata-o como terreno sem árvores.</translation>
</message>
<message>
  <source>It got no plot, so its figures stay as they were.</source>
  <translation>Não tem nenhuma parcela, por isso os valores ficam como estavam.</translation>
</message>
<message>
  <source>Its plots are older than its record of {year}, and were not used.</source>
  <translation>As parcelas são anteriores ao seu registo de {year}, e não foram usadas.</translation>
</message>
<message>
  <source>It was cut, burnt or damaged, so the mean of its stratum does not hold for it. Its figures stay until it has plots of its own.</source>
  <translation>Foi cortado, ardeu ou sofreu danos, pelo que a média do seu estrato não se lhe aplica. Mantém os valores até ter parcelas próprias.</translation>
</message>
<message>
  <source>It is burnt and its plots list no trees, so its figures stay. List the dead trees to measure its salvage.</source>
  <translation>Está ardido e as suas parcelas não têm árvores, pelo que mantém os valores. Inclua as árvores mortas para medir os salvados.</translation>
</message>
<message>
  <source>The units' figures have a year, and the plots have none. Give the year in which the plots were measured (--survey-year).</source>
  <translation>Os valores dos talhões têm ano, e as parcelas não. Indique o ano em que as parcelas foram medidas (--survey-year).</translation>
</message>
<message>
  <source>It has no plot of its own, and takes the mean of its stratum.</source>
  <translation>Não tem parcela própria, e recebe a média do seu estrato.</translation>
</message>
<message>
  <source>Its sampling error is {error}%. More plots would narrow it.</source>
  <translation>O erro de amostragem é de {error}%. Mais parcelas reduzi-lo-iam.</translation>
</message>
<message>
  <source>Its site index stays, and outranks the new height. Empty it to grow from that height.</source>
  <translation>O índice de qualidade mantém-se e prevalece sobre a nova altura. Apague-o para crescer a partir dessa altura.</translation>
</message>
<message>
  <source>Its older diameter, volume or height was emptied, since the plots are newer.</source>
  <translation>O diâmetro, o volume ou a altura anteriores foram apagados, porque as parcelas são mais recentes.</translation>
</message>
<message>
  <source>It is mixed: “{species}” has {share}% of the basal area, and stands for all of it.</source>
  <translation>É misto: «{species}» tem {share}% da área basal, e representa-a toda.</translation>
</message>
<message>
  <source>Its growth is not known, so its figures after the cut cannot be worked out.</source>
  <translation>O seu crescimento é desconhecido, por isso não é possível calcular os valores depois do corte.</translation>
</message>
<message>
  <source>Action</source>
  <translation>Intervenção</translation>
</message>
<message>
  <source>Age at the cut (years)</source>
  <translation>Idade no corte (anos)</translation>
</message>
<message>
  <source>SDI at the cut (%)</source>
  <translation>SDI no corte (%)</translation>
</message>
<message>
  <source>Notes</source>
  <translation>Notas</translation>
</message>
<message>
  <source>Income (€)</source>
  <translation>Receita (€)</translation>
</message>
<message>
  <source>Receipts (€)</source>
  <translation>Receitas (€)</translation>
</message>
<message>
  <source>Cost of cutting (€)</source>
  <translation>Custo do corte (€)</translation>
</message>
<message>
  <source>Cost of replanting (€)</source>
  <translation>Custo de rearborização (€)</translation>
</message>
<message>
  <source>SDI (%)</source>
  <translation>SDI (%)</translation>
</message>
<message>
  <source>Volume (m³/ha)</source>
  <translation>Volume (m³/ha)</translation>
</message>
<message>
  <source>A thinning would give (m³/ha)</source>
  <translation>Um desbaste daria (m³/ha)</translation>
</message>
<message>
  <source>Planned age (years)</source>
  <translation>Idade com o plano (anos)</translation>
</message>
<message>
  <source>Planned SDI (%)</source>
  <translation>SDI com o plano (%)</translation>
</message>
<message>
  <source>Planned volume (m³/ha)</source>
  <translation>Volume com o plano (m³/ha)</translation>
</message>
<message>
  <source>Setting</source>
  <translation>Definição</translation>
</message>
<message>
  <source>Measured in</source>
  <translation>Unidade</translation>
</message>
<message>
  <source>Field or rule</source>
  <translation>Campo ou regra</translation>
</message>
<message>
  <source>What was found</source>
  <translation>O que se encontrou</translation>
</message>
<message>
  <source>{rule}, with cautious growth</source>
  <translation>{rule}, com crescimento prudente</translation>
</message>
<message>
  <source>Forest</source>
  <translation>Floresta</translation>
</message>
<message>
  <source>off</source>
  <translation>desligado</translation>
</message>
<message>
  <source>Income (€), net of costs:</source>
  <translation>Receita (€), líquida de custos:</translation>
</message>
<message>
  <source>The plan sells no timber.</source>
  <translation>O plano não vende madeira.</translation>
</message>
<message>
  <source>Scenarios side by side</source>
  <translation>Cenários lado a lado</translation>
</message>
<message>
  <source>Volume cut (m³), by year and kind of cut.</source>
  <translation>Volume cortado (m³), por ano e tipo de corte.</translation>
</message>
<message>
  <source>Volume cut (m³) after the first year.</source>
  <translation>Volume cortado (m³) após o primeiro ano.</translation>
</message>
<message>
  <source>Summary</source>
  <translation>Resumo</translation>
</message>
<message>
  <source>Cut sooner</source>
  <translation>Cortes antecipados</translation>
</message>
<message>
  <source>Volume by year</source>
  <translation>Volume por ano</translation>
</message>
<message>
  <source>After the first year</source>
  <translation>Após o primeiro ano</translation>
</message>
<message>
  <source>Schedule by owner</source>
  <translation>Calendário por baldio</translation>
</message>
<message>
  <source>Income by owner</source>
  <translation>Receita por baldio</translation>
</message>
<message>
  <source>Volume by species</source>
  <translation>Volume por espécie</translation>
</message>
<message>
  <source>Cautious growth</source>
  <translation>Crescimento prudente</translation>
</message>
<message>
  <source>Standing forest</source>
  <translation>Floresta em pé</translation>
</message>
<message>
  <source>Openings</source>
  <translation>Clareiras</translation>
</message>
<message>
  <source>Cuts</source>
  <translation>Cortes</translation>
</message>
<message>
  <source>Sales</source>
  <translation>Vendas</translation>
</message>
<message>
  <source>Settings</source>
  <translation>Definições</translation>
</message>
<message>
  <source>Trade-off</source>
  <translation>Curva de compromisso</translation>
</message>
<message>
  <source>At a glance</source>
  <translation>Num relance</translation>
</message>
<message>
  <source>Harvest plan {years}</source>
  <translation>Plano de cortes {years}</translation>
</message>
<message>
  <source>A thinning takes some of the trees, so that the others grow. A clear-cut takes them all. A salvage takes the burnt ones.</source>
  <translation>Um desbaste tira algumas árvores, para que as outras cresçam. Um corte final tira-as todas. Os salvados são as árvores ardidas.</translation>
</message>
<message>
  <source>The volumes are estimates. The other sheets have every cut, rule and note.</source>
  <translation>Os volumes são estimativas. As outras folhas têm todos os cortes, regras e notas.</translation>
</message>
<message>
  <source>Timber cut each year (m³)</source>
  <translation>Madeira cortada em cada ano (m³)</translation>
</message>
<message>
  <source>Timber cut by each owner (m³)</source>
  <translation>Madeira cortada em cada baldio (m³)</translation>
</message>
<message>
  <source>Income each year, net of costs (€)</source>
  <translation>Receita de cada ano, líquida de custos (€)</translation>
</message>
<message>
  <source>The plan cuts {volume} m³ of timber in all, on {area} ha.</source>
  <translation>O plano corta ao todo {volume} m³ de madeira, em {area} ha.</translation>
</message>
<message>
  <source>The plan cuts {volume} m³ of timber in all.</source>
  <translation>O plano corta ao todo {volume} m³ de madeira.</translation>
</message>
<message>
  <source>The forest holds {before} m³ before the first cut, and {after} m³ after the last.</source>
  <translation>A floresta tem {before} m³ antes do primeiro corte, e {after} m³ depois do último.</translation>
</message>
<message>
  <source>These plans are alternatives. Each is shown by itself further down.</source>
  <translation>Estes planos são alternativas. Cada um é apresentado mais abaixo.</translation>
</message>
<message>
  <source>They were not all made from the same units, so compare them with care.</source>
  <translation>Nem todos foram feitos com os mesmos talhões, por isso compare-os com cuidado.</translation>
</message>
<message>
  <source>Timber cut by each plan (m³)</source>
  <translation>Madeira cortada em cada plano (m³)</translation>
</message>
<message>
  <source>Unit {unit} is cut at an age that the rules forbid.</source>
  <translation>O talhão {unit} é cortado numa idade que as regras proíbem.</translation>
</message>
<message>
  <source>Unit {unit} is cut, but is not operable.</source>
  <translation>O talhão {unit} é cortado, mas não é explorável.</translation>
</message>
<message>
  <source>Unit {unit} is thinned before it is dense.</source>
  <translation>O talhão {unit} é desbastado antes de estar denso.</translation>
</message>
<message>
  <source>Unit {unit} is cut again too soon.</source>
  <translation>O talhão {unit} volta a ser cortado demasiado cedo.</translation>
</message>
<message>
  <source>Unit {unit} must be salvaged in the first year if it is burnt, and only then.</source>
  <translation>O talhão {unit} tem de dar salvados no primeiro ano se estiver ardido, e só nesse caso.</translation>
</message>
<message>
  <source>Unit {unit} must have its damaged timber salvaged in the first year, and no more.</source>
  <translation>O talhão {unit} tem de ter a sua madeira danificada retirada no primeiro ano, e apenas essa.</translation>
</message>
<message>
  <source>Unit {unit} is not treated as you locked it.</source>
  <translation>O talhão {unit} não tem a intervenção que bloqueou.</translation>
</message>
<message>
  <source>Unit {unit} is dense and should be treated by {year}.</source>
  <translation>O talhão {unit} está denso e devia ter intervenção até {year}.</translation>
</message>
<message>
  <source>{owner} sells only {volume} m³ in {year}, and the minimum sale is {least} m³.</source>
  <translation>{owner} vende apenas {volume} m³ em {year}, e a venda mínima é de {least} m³.</translation>
</message>
<message>
  <source>Nobody sells anything in {years}.</source>
  <translation>Ninguém vende nada em {years}.</translation>
</message>
<message>
  <source>{owner} sells nothing in {years}.</source>
  <translation>{owner} não vende nada em {years}.</translation>
</message>
<message>
  <source>The cut changes by {change} m³ from {before} to {year}, and the limit is {limit} m³.</source>
  <translation>O corte varia {change} m³ de {before} para {year}, e o limite é de {limit} m³.</translation>
</message>
<message>
  <source>The mean age in {year} is {mean} years, and the floor is {floor}.</source>
  <translation>A idade média em {year} é de {mean} anos, e o mínimo é {floor}.</translation>
</message>
<message>
  <source>{year} gives only {volume} m³, and the least is {limit} m³.</source>
  <translation>{year} dá apenas {volume} m³, e o mínimo é de {limit} m³.</translation>
</message>
<message>
  <source>{year} gives {volume} m³, and the most is {limit} m³.</source>
  <translation>{year} dá {volume} m³, e o máximo é de {limit} m³.</translation>
</message>
<message>
  <source>The cut falls by {volume} m³ from {before} to {year}.</source>
  <translation>O corte desce {volume} m³ de {before} para {year}.</translation>
</message>
<message>
  <source>{volume} m³ are left standing in {year}, and the floor is {floor} m³.</source>
  <translation>Ficam {volume} m³ em pé em {year}, e o mínimo é de {floor} m³.</translation>
</message>
<message>
  <source>{units} make an opening of {area} ha in {year}.</source>
  <translation>{units} formam uma clareira de {area} ha em {year}.</translation>
</message>
<message>
  <source>{year} gives {volume} m³ without salvage, which is more than {share}% from the mean of {mean} m³.</source>
  <translation>{year} dá {volume} m³ sem os salvados, o que se afasta mais de {share}% da média de {mean} m³.</translation>
</message>
<message>
  <source>Without salvage, the cut goes from {earlier} m³ in {before} to {later} m³ in {year}, and may change by only {share}%.</source>
  <translation>Sem os salvados, o corte passa de {earlier} m³ em {before} para {later} m³ em {year}, e só pode variar {share}%.</translation>
</message>
<message>
  <source>{year} gives {volume} m³ without salvage, and the allowable cut is {limit} m³.</source>
  <translation>{year} dá {volume} m³ sem os salvados, e a possibilidade é de {limit} m³.</translation>
</message>
<message>
  <source>The trees hold {carbon} t of carbon in {year}, and the floor is {floor} t.</source>
  <translation>As árvores guardam {carbon} t de carbono em {year}, e o mínimo é de {floor} t.</translation>
</message>
<message>
  <source>It must be clear-cut, and {units} together would open too much. Unlock one, choose other years, or raise the limit.</source>
  <translation>Tem de ir a corte final, e {units} juntos abririam demasiado. Desbloqueie um, escolha outros anos ou aumente o limite.</translation>
</message>
<message>
  <source>Cuts that you fixed break the limit on clear-cuts.</source>
  <translation>Há cortes fixados por si que violam o limite aos cortes finais.</translation>
</message>
<message>
  <source>The prescriptions leave no plan within the limit on clear-cuts.</source>
  <translation>As prescrições não permitem nenhum plano dentro do limite aos cortes finais.</translation>
</message>
<message>
  <source>Units that are clear-cut in every one of their prescriptions: {count} ({units}). Alone or with their neighbours, they would open too much. Add prescriptions with no clear-cut or with other years, or ease the rules under “Size of clear-cuts”.</source>
  <translation>Talhões com corte final em todas as suas prescrições: {count} ({units}). Sozinhos ou com os vizinhos, abririam uma área excessiva. Acrescente prescrições sem corte final ou com outros anos, ou alivie as regras em «Área dos cortes finais».</translation>
</message>
<message>
  <source>That is this owner's own rule.</source>
  <translation>É uma regra própria deste baldio.</translation>
</message>
<message>
  <source>{owner} can sell only {volume} m³ in {year}, and the minimum sale is {least} m³.</source>
  <translation>{owner} só pode vender {volume} m³ em {year}, e a venda mínima é de {least} m³.</translation>
</message>
<message>
  <source>At most {volume} m³ could be cut there.</source>
  <translation>Poderiam cortar-se ali no máximo {volume} m³.</translation>
</message>
<message>
  <source>Cutting more there that year would break other rules.</source>
  <translation>Cortar mais ali nesse ano violaria outras regras.</translation>
</message>
<message>
  <source>Unit {unit} is burnt and must be felled that year.</source>
  <translation>O talhão {unit} está ardido e tem de ser cortado nesse ano.</translation>
</message>
<message>
  <source>Units {units} are burnt and must be felled that year.</source>
  <translation>Os talhões {units} estão ardidos e têm de ser cortados nesse ano.</translation>
</message>
<message>
  <source>The damaged timber of {units} must be salvaged that year.</source>
  <translation>A madeira danificada de {units} tem de ser retirada nesse ano.</translation>
</message>
<message>
  <source>Already sold: {units}.</source>
  <translation>Já vendidos: {units}.</translation>
</message>
<message>
  <source>{volume} m³ have been cut already.</source>
  <translation>Já foram cortados {volume} m³.</translation>
</message>
<message>
  <source>Your lock asks for the cut of {units}.</source>
  <translation>O seu bloqueio exige o corte de {units}.</translation>
</message>
<message>
  <source>Too dense to wait: {units}.</source>
  <translation>Demasiado denso para esperar: {units}.</translation>
</message>
<message>
  <source>Every prescription cuts {units}.</source>
  <translation>Todas as prescrições cortam {units}.</translation>
</message>
<message>
  <source>The locks and the rules leave no other timber to cut there.</source>
  <translation>Os bloqueios e as regras não deixam ali mais madeira para cortar.</translation>
</message>
<message>
  <source>The locks and the rules leave no timber to cut there.</source>
  <translation>Os bloqueios e as regras não deixam ali madeira para cortar.</translation>
</message>
<message>
  <source>No other unit there is ready to be felled or thinned for timber.</source>
  <translation>Nenhum outro talhão ali está pronto para dar madeira em corte final ou desbaste.</translation>
</message>
<message>
  <source>No unit there is ready to be felled or thinned for timber.</source>
  <translation>Nenhum talhão ali está pronto para dar madeira em corte final ou desbaste.</translation>
</message>
<message>
  <source>At most {volume} m³ could be sold in one year, and the minimum sale is {least} m³.</source>
  <translation>Poderiam vender-se no máximo {volume} m³ num ano, e a venda mínima é de {least} m³.</translation>
</message>
<message>
  <source>Cutting {units} then would break other rules.</source>
  <translation>Cortar {units} nessa altura violaria outras regras.</translation>
</message>
<message>
  <source>At most {volume} m³ could be cut that year.</source>
  <translation>Poderiam cortar-se no máximo {volume} m³ nesse ano.</translation>
</message>
<message>
  <source>Cutting more that year would break other rules.</source>
  <translation>Cortar mais nesse ano violaria outras regras.</translation>
</message>
<message>
  <source>The limit on clear-cuts leaves no room for it in time.</source>
  <translation>O limite aos cortes finais não lhe deixa lugar a tempo.</translation>
</message>
<message>
  <source>{year} has {volume} m³.</source>
  <translation>{year} tem {volume} m³.</translation>
</message>
<message>
  <source>With no felling that can be avoided, it would be {age}.</source>
  <translation>Só com os cortes obrigatórios, seria de {age}.</translation>
</message>
<message>
  <source>Searching for a better plan…</source>
  <translation>A procurar um plano melhor…</translation>
</message>
<message>
  <source>Joint management: the forest earns, not each owner</source>
  <translation>Gestão conjunta: receita na floresta, e não em cada baldio</translation>
</message>
<message>
  <source>No promise of income</source>
  <translation>Sem garantia de receita</translation>
</message>
<message>
  <source>No owner has rules of its own</source>
  <translation>Nenhum baldio tem regras próprias</translation>
</message>
<message>
  <source>Keep the ending age, and leave burnt units out of the mean</source>
  <translation>Manter a idade final, e deixar os talhões ardidos fora da média</translation>
</message>
<message>
  <source>Let the yearly cut fall</source>
  <translation>Deixar descer o corte anual</translation>
</message>
<message>
  <source>No plan keeps every rule. Searching for the closest…</source>
  <translation>Nenhum plano cumpre todas as regras. A procurar o mais próximo…</translation>
</message>
<message>
  <source>No plan keeps every rule, and the search ended before it found the closest.</source>
  <translation>Nenhum plano cumpre todas as regras, e a pesquisa terminou antes de achar o mais próximo.</translation>
</message>
<message>
  <source>The search ended before it found a plan. One may still exist.</source>
  <translation>A pesquisa terminou antes de achar um plano. Pode ainda existir um.</translation>
</message>
<message>
  <source>No cut that the rules allow here would add anything.</source>
  <translation>Nenhum corte que as regras aqui permitem acrescentaria algo.</translation>
</message>
<message>
  <source>Of all that the rules allow here, most can be expected of this, given fire.</source>
  <translation>De tudo o que as regras aqui permitem, é disto que mais se pode esperar, contando com o fogo.</translation>
</message>
<message>
  <source>Of all that the rules allow here, this is worth the most.</source>
  <translation>De tudo o que as regras aqui permitem, isto é o que mais vale.</translation>
</message>
<message>
  <source>Of all that the rules allow here, this gives the most timber.</source>
  <translation>De tudo o que as regras aqui permitem, isto é o que dá mais madeira.</translation>
</message>
<message>
  <source>{cuts} would give {gain} {unit} more, but the search ended before that.</source>
  <translation>{cuts} daria mais {gain} {unit}, mas a pesquisa terminou antes disso.</translation>
</message>
<message>
  <source>{cuts} would give {gain} {unit} more, but that change alone breaks the rule “{rule}”.</source>
  <translation>{cuts} daria mais {gain} {unit}, mas essa alteração, por si só, viola a regra «{rule}».</translation>
</message>
<message>
  <source>Leaving it standing</source>
  <translation>Mantê-lo de pé</translation>
</message>
<message>
  <source>Works out how much the forest, and each owner's own land, can give every year for 30 years. It uses your growth, felling ages and fire risk, and makes no plan.</source>
  <translation>Calcula quanto a floresta, e a terra de cada baldio, podem dar todos os anos durante 30 anos. Usa o crescimento, as idades de corte e o risco de incêndio que indicou, e não faz nenhum plano.</translation>
</message>
<message>
  <source>Allowable cut by owner</source>
  <translation>Possibilidade por baldio</translation>
</message>
<message>
  <source>Calibrate growth</source>
  <translation>Calibrar o crescimento</translation>
</message>
<message>
  <source>Fits the growth models to plots that were measured twice.</source>
  <translation>Ajusta os modelos de crescimento a parcelas medidas duas vezes.</translation>
</message>
<message>
  <source>Scenario file</source>
  <translation>Ficheiro de cenário</translation>
</message>
<message>
  <source>Compare scenarios</source>
  <translation>Comparar cenários</translation>
</message>
<message>
  <source>Solves the seven scenarios, with and without the floor on the mean age at the end. It writes each plan, and a workbook that puts them side by side.</source>
  <translation>Calcula os sete cenários, com e sem idade média mínima no fim. Escreve cada plano e um livro de cálculo que os põe lado a lado.</translation>
</message>
<message>
  <source>Folder</source>
  <translation>Pasta</translation>
</message>
<message>
  <source>Workbook (Excel)</source>
  <translation>Livro (Excel)</translation>
</message>
<message>
  <source>No scenario got a plan.</source>
  <translation>Nenhum cenário teve plano.</translation>
</message>
<message>
  <source>Layer of units</source>
  <translation>Camada de talhões</translation>
</message>
<message>
  <source>Add the results to the map</source>
  <translation>Adicionar os resultados ao mapa</translation>
</message>
<message>
  <source>Leave out units with errors</source>
  <translation>Excluir os talhões com erros</translation>
</message>
<message>
  <source>The layer of units cannot be opened. Pick another.</source>
  <translation>Não é possível abrir a camada de talhões. Escolha outra.</translation>
</message>
<message>
  <source>Set up the engine first, from QGIS's menu Plugins ▸ Harvest Planner.</source>
  <translation>Instale primeiro o motor, no menu Plugins (ou Módulos) ▸ Harvest Planner do QGIS.</translation>
</message>
<message>
  <source>Record a cut</source>
  <translation>Registar um corte</translation>
</message>
<message>
  <source>Part cut (%)</source>
  <translation>Parte cortada (%)</translation>
</message>
<message>
  <source>Record a sale</source>
  <translation>Registar uma venda</translation>
</message>
<message>
  <source>Year of the cut</source>
  <translation>Ano do corte</translation>
</message>
<message>
  <source>Record a survey</source>
  <translation>Registar um inventário</translation>
</message>
<message>
  <source>The trees are dead, after a fire</source>
  <translation>As árvores estão mortas, após um incêndio</translation>
</message>
<message>
  <source>Record damage</source>
  <translation>Registar danos</translation>
</message>
<message>
  <source>Trees killed (%)</source>
  <translation>Árvores mortas (%)</translation>
</message>
<message>
  <source>Record burnt units</source>
  <translation>Registar talhões ardidos</translation>
</message>
<message>
  <source>Record other work</source>
  <translation>Registar outro trabalho</translation>
</message>
<message>
  <source>List the events</source>
  <translation>Listar as ocorrências</translation>
</message>
<message>
  <source>Events</source>
  <translation>Ocorrências</translation>
</message>
<message>
  <source>Correct an event</source>
  <translation>Corrigir uma ocorrência</translation>
</message>
<message>
  <source>Take an event back</source>
  <translation>Anular uma ocorrência</translation>
</message>
<message>
  <source>Unit codes, with semicolons between them</source>
  <translation>Códigos dos talhões, separados por ponto e vírgula</translation>
</message>
<message>
  <source>Zones</source>
  <translation>Zonas</translation>
</message>
<message>
  <source>The event's id, from “List the events”</source>
  <translation>O identificador da ocorrência, de «Listar as ocorrências»</translation>
</message>
<message>
  <source>Buyer</source>
  <translation>Comprador</translation>
</message>
<message>
  <source>Price (€/m³)</source>
  <translation>Preço (€/m³)</translation>
</message>
<message>
  <source>By species</source>
  <translation>Por espécie</translation>
</message>
<message>
  <source>For example: Melhe:min_sale=500; Canedo:max_flow=9000</source>
  <translation>Por exemplo: Melhe:min_sale=500; Canedo:max_flow=9000</translation>
</message>
<message>
  <source>Leave salvaged units out of the mean age</source>
  <translation>Excluir os talhões ardidos da idade média</translation>
</message>
<message>
  <source>Switch off</source>
  <translation>Desligar</translation>
</message>
<message>
  <source>Field: {role}</source>
  <translation>Campo: {role}</translation>
</message>
<message>
  <source>Use no field for</source>
  <translation>Não usar nenhum campo para</translation>
</message>
<message>
  <source>What species grow as</source>
  <translation>Como crescem as espécies</translation>
</message>
<message>
  <source>For example: Sobreiro=keep; Eucalipto=curve; Estrada=none. Maritime pine is tamega, and needs no answer under its usual names.</source>
  <translation>Por exemplo: Sobreiro=keep; Eucalipto=curve; Estrada=none. O pinheiro-bravo é tamega, e não precisa de resposta com os seus nomes habituais.</translation>
</message>
<message>
  <source>Undated figures are for</source>
  <translation>Dados sem data são de</translation>
</message>
<message>
  <source>Plan harvest</source>
  <translation>Planear cortes</translation>
</message>
<message>
  <source>Finds the best schedule of thinnings and clear-cuts for one scenario, and maps it. Fields are guessed from their names. A setting left empty is as in the scenario.</source>
  <translation>Procura o melhor calendário de desbastes e cortes finais para um cenário e põe-no no mapa. Os campos são deduzidos pelos nomes. Uma definição vazia fica como no cenário.</translation>
</message>
<message>
  <source>Owners</source>
  <translation>Baldios</translation>
</message>
<message>
  <source>Value after the plan (€)</source>
  <translation>Valor após o plano (€)</translation>
</message>
<message>
  <source>Status</source>
  <translation>Estado</translation>
</message>
<message>
  <source>Project growth</source>
  <translation>Projetar o crescimento</translation>
</message>
<message>
  <source>Gives each unit's height, density and volume in every year, if nothing is cut. The map shows the last year, and the Temporal Controller plays them all.</source>
  <translation>Dá a altura, a densidade e o volume de cada talhão em cada ano, se nada for cortado. O mapa mostra o último ano, e o Controlador Temporal percorre-os todos.</translation>
</message>
<message>
  <source>Harvest Planner</source>
  <translation>Harvest Planner</translation>
</message>
<message>
  <source>After a fire</source>
  <translation>Depois de um incêndio</translation>
</message>
<message>
  <source>Perimeters</source>
  <translation>Perímetros</translation>
</message>
<message>
  <source>Burnt parts start again under the age of</source>
  <translation>As partes ardidas recomeçam abaixo da idade de</translation>
</message>
<message>
  <source>Protect land</source>
  <translation>Proteger terreno</translation>
</message>
<message>
  <source>Distance</source>
  <translation>Distância</translation>
</message>
<message>
  <source>Rule</source>
  <translation>Regra</translation>
</message>
<message>
  <source>Split large units</source>
  <translation>Dividir talhões grandes</translation>
</message>
<message>
  <source>Each larger unit is cut into the fewest compact blocks of one size.</source>
  <translation>Cada talhão maior é dividido no menor número de blocos compactos do mesmo tamanho.</translation>
</message>
<message>
  <source>Largest area</source>
  <translation>Área máxima</translation>
</message>
<message>
  <source>Work done, and next year</source>
  <translation>Trabalho feito e ano seguinte</translation>
</message>
<message>
  <source>Choose the zones first.</source>
  <translation>Escolha primeiro as zonas.</translation>
</message>
<message>
  <source>Export sale sheets</source>
  <translation>Exportar fichas de venda</translation>
</message>
<message>
  <source>Writes a PDF for each owner's sale in a year, with a map and each unit's trees and volume. Leave the owner or the year empty to get them all.</source>
  <translation>Escreve um PDF para a venda de cada baldio num ano, com um mapa e as árvores e o volume de cada talhão. Deixe o baldio ou o ano em branco para obter todos.</translation>
</message>
<message>
  <source>Title</source>
  <translation>Título</translation>
</message>
<message>
  <source>Paper</source>
  <translation>Papel</translation>
</message>
<message>
  <source>Print my background</source>
  <translation>Imprimir o meu fundo</translation>
</message>
<message>
  <source>Sheets written</source>
  <translation>Fichas escritas</translation>
</message>
<message>
  <source>(out of date)</source>
  <translation>(desatualizado)</translation>
</message>
<message>
  <source>Figures from sample plots</source>
  <translation>Valores a partir de parcelas de amostragem</translation>
</message>
<message>
  <source>Fills in the units' figures from a list of trees.</source>
  <translation>Preenche os valores dos talhões a partir de uma lista de árvores.</translation>
</message>
<message>
  <source>Undated plots are of</source>
  <translation>As parcelas sem data são de</translation>
</message>
<message>
  <source>Choose the tree list first.</source>
  <translation>Escolha primeiro a lista de árvores.</translation>
</message>
<message>
  <source>Trade-off curve</source>
  <translation>Curva de compromisso</translation>
</message>
<message>
  <source>Solves one scenario for several values of one rule, and says what the rule costs. It writes each plan, and a workbook with the curve. Leave From and To empty to have the range that has plans found.</source>
  <translation>Calcula um cenário para vários valores de uma regra e diz quanto custa a regra. Grava cada plano e um livro com a curva. Deixe De e Até em branco para que seja procurado o intervalo que tem planos.</translation>
</message>
<message>
  <source>Rule to vary</source>
  <translation>Regra a variar</translation>
</message>
<message>
  <source>From</source>
  <translation>De</translation>
</message>
<message>
  <source>To</source>
  <translation>Até</translation>
</message>
<message>
  <source>Points of the curve</source>
  <translation>Pontos da curva</translation>
</message>
<message>
  <source>Cost of the rule</source>
  <translation>Custo da regra</translation>
</message>
<message>
  <source>No value of the rule got a plan.</source>
  <translation>Nenhum valor da regra teve um plano.</translation>
</message>
<message>
  <source>Give both From and To, or leave both empty.</source>
  <translation>Indique De e Até, ou deixe ambos em branco.</translation>
</message>
<message>
  <source>Make a yield table to fill in</source>
  <translation>Criar tabela de produção para preencher</translation>
</message>
<message>
  <source>Writes a yield table that names the curves which these units need. Fill in its volumes, and give it to the other algorithms.</source>
  <translation>Escreve uma tabela de produção com os nomes das curvas de que estes talhões precisam. Preencha os volumes e dê-a aos outros algoritmos.</translation>
</message>
<message>
  <source>Which growth should so long a plan use? On Spanish plots, maritime pine grew little more than half as fast as the paper's model says.</source>
  <translation>Que crescimento deve usar um plano tão longo? Em parcelas espanholas, o pinheiro-bravo cresceu pouco mais de metade do que diz o modelo do artigo.</translation>
</message>
<message>
  <source>The paper's</source>
  <translation>O do artigo</translation>
</message>
<message>
  <source>As in Spain</source>
  <translation>Como em Espanha</translation>
</message>
<message>
  <source>From my plots…</source>
  <translation>Das minhas parcelas…</translation>
</message>
<message>
  <source>Cuts: {volume} m³</source>
  <translation>Cortes: {volume} m³</translation>
</message>
<message>
  <source>Stop ends the search and keeps the best plan.</source>
  <translation>Parar termina a pesquisa e fica com o melhor plano.</translation>
</message>
<message>
  <source>This y&amp;ear</source>
  <translation>Es&amp;te ano</translation>
</message>
<message>
  <source>Co&amp;mpare</source>
  <translation>C&amp;omparar</translation>
</message>
<message>
  <source>Pr&amp;int</source>
  <translation>&amp;Imprimir</translation>
</message>
<message>
  <source>&amp;Forest</source>
  <translation>&amp;Floresta</translation>
</message>
<message>
  <source>R&amp;ules</source>
  <translation>R&amp;egras</translation>
</message>
<message>
  <source>&amp;Plan</source>
  <translation>&amp;Plano</translation>
</message>
<message>
  <source>Fill in the volumes of the table “{name}”, and solve.</source>
  <translation>Preencha os volumes da tabela «{name}» e calcule.</translation>
</message>
<message>
  <source>Harvest Planner manual</source>
  <translation>Manual do Harvest Planner</translation>
</message>
<message>
  <source>Back</source>
  <translation>Voltar</translation>
</message>
<message>
  <source>Contents</source>
  <translation>Índice</translation>
</message>
<message>
  <source>Close</source>
  <translation>Fechar</translation>
</message>
<message>
  <source>&amp;Solve</source>
  <translation>&amp;Calcular</translation>
</message>
<message>
  <source>S&amp;top</source>
  <translation>P&amp;arar</translation>
</message>
<message>
  <source>Ends the search and keeps the best plan found so far.</source>
  <translation>Termina a pesquisa e fica com o melhor plano encontrado até agora.</translation>
</message>
<message>
  <source>&amp;Help</source>
  <translation>A&amp;juda</translation>
</message>
<message>
  <source>Re-&amp;solve</source>
  <translation>Re&amp;calcular</translation>
</message>
<message>
  <source>The plan is up to date.</source>
  <translation>O plano está atualizado.</translation>
</message>
<message>
  <source>Ready to solve.</source>
  <translation>Pronto a calcular.</translation>
</message>
<message>
  <source>&amp;Solve the sample</source>
  <translation>&amp;Calcular o exemplo</translation>
</message>
<message>
  <source>Pick a layer of units, or try the sample forest.</source>
  <translation>Escolha uma camada de talhões, ou experimente a floresta de exemplo.</translation>
</message>
<message>
  <source>Set up the engine first, on the Forest tab.</source>
  <translation>Instale primeiro o motor, no separador Floresta.</translation>
</message>
<message>
  <source>The plan “{name}” is on the map.</source>
  <translation>O plano «{name}» está no mapa.</translation>
</message>
<message>
  <source>The plan is made. These units have no shapes, so it has no map.</source>
  <translation>O plano está feito. Estes talhões não têm polígonos, pelo que não há mapa.</translation>
</message>
<message>
  <source>The planning engine was closed before it had finished.</source>
  <translation>O motor de planeamento foi fechado antes de terminar.</translation>
</message>
<message>
  <source>The planning engine is not set up yet.</source>
  <translation>O motor de planeamento ainda não está instalado.</translation>
</message>
<message>
  <source>Stopped before a plan was found.</source>
  <translation>Parado antes de se achar um plano.</translation>
</message>
<message>
  <source>The planning engine did not answer Stop, so it was closed without a plan.</source>
  <translation>O motor de planeamento não respondeu a Parar, pelo que foi fechado sem plano.</translation>
</message>
<message>
  <source>Your layers and earlier plans are unchanged.</source>
  <translation>As suas camadas e os planos anteriores não foram alterados.</translation>
</message>
<message>
  <source>The planning engine stopped unexpectedly. Your layers and earlier plans are unchanged. Try again; if it happens again, the computer may be short of memory.</source>
  <translation>O motor de planeamento parou inesperadamente. As suas camadas e os planos anteriores estão intactos. Tente de novo; se voltar a acontecer, o computador pode ter pouca memória.</translation>
</message>
<message>
  <source>The planning engine could not start. Try again; if it happens again, choose Set up the engine in the plugin's menu.</source>
  <translation>O motor de planeamento não arrancou. Tente de novo; se voltar a acontecer, escolha Instalar o motor no menu do módulo.</translation>
</message>
<message>
  <source>Another QGIS window is setting up the engine. Wait for it to finish.</source>
  <translation>Outra janela do QGIS está a instalar o motor. Espere que termine.</translation>
</message>
<message>
  <source>Looking for a Python to run the engine…</source>
  <translation>A procurar um Python para o motor…</translation>
</message>
<message>
  <source>Fetching the engine's packages…</source>
  <translation>A obter os pacotes do motor…</translation>
</message>
<message>
  <source>Testing the engine on a small forest…</source>
  <translation>A testar o motor numa floresta pequena…</translation>
</message>
<message>
  <source>The folder {folder} cannot be written to. Check that the disk is not full and that you may change that folder, then try again.</source>
  <translation>Não é possível escrever na pasta {folder}. Verifique se o disco não está cheio e se pode alterar essa pasta, e tente de novo.</translation>
</message>
<message>
  <source>The engine was installed, but it does not run with the Python on this computer.</source>
  <translation>O motor foi instalado, mas não funciona com o Python deste computador.</translation>
</message>
<message>
  <source>The Python on this computer lacks pip, its package installer. Install the system's python3-pip package, or choose another Python under Other ways to set up.</source>
  <translation>O Python deste computador não tem o pip, o seu instalador de pacotes. Instale o pacote python3-pip do sistema, ou escolha outro Python em Outras formas de instalar.</translation>
</message>
<message>
  <source>Fetching {package}…</source>
  <translation>A obter {package}…</translation>
</message>
<message>
  <source>Unpacking the engine…</source>
  <translation>A descompactar o motor…</translation>
</message>
<message>
  <source>The disk is full. Free about 1 GB, then try again.</source>
  <translation>O disco está cheio. Liberte cerca de 1 GB e tente de novo.</translation>
</message>
<message>
  <source>Another program held the engine's files while they were unpacked. It may be a virus scanner or OneDrive. Wait a minute, or pause it, and try again.</source>
  <translation>Outro programa reteve os ficheiros do motor enquanto eram descompactados. Pode ser um antivírus ou o OneDrive. Espere um minuto, ou suspenda-o, e tente de novo.</translation>
</message>
<message>
  <source>The path of your QGIS profile is too long for the engine's files. Make a profile with a short name in Settings &gt; User Profiles, or have long paths switched on in Windows.</source>
  <translation>O caminho do seu perfil do QGIS é demasiado longo para os ficheiros do motor. Crie um perfil com um nome curto em Configurações &gt; Perfis de Utilizador, ou peça para ativar os caminhos longos no Windows.</translation>
</message>
<message>
  <source>The engine could not be downloaded. Check the internet connection and the proxy in Settings &gt; Options &gt; Network, or use a folder of packages under Other ways to set up.</source>
  <translation>Não foi possível descarregar o motor. Verifique a ligação à Internet e o proxy em Configurações &gt; Opções &gt; Rede, ou use uma pasta de pacotes em Outras formas de instalar.</translation>
</message>
<message>
  <source>The engine could not be downloaded, because the proxy wants a user name and password that it accepts. Enter them with the proxy in Settings &gt; Options &gt; Network, or use a folder of packages under Other ways to set up.</source>
  <translation>Não foi possível descarregar o motor, porque o proxy pede um nome de utilizador e uma palavra-passe válidos. Indique-os com o proxy em Configurações &gt; Opções &gt; Rede, ou use uma pasta de pacotes em Outras formas de instalar.</translation>
</message>
<message>
  <source>The engine could not be downloaded, because the proxy does not answer. Check its type, host and port in Settings &gt; Options &gt; Network, or use a folder of packages under Other ways to set up.</source>
  <translation>Não foi possível descarregar o motor, porque o proxy não responde. Verifique o tipo, o servidor e a porta em Configurações &gt; Opções &gt; Rede, ou use uma pasta de pacotes em Outras formas de instalar.</translation>
</message>
<message>
  <source>The folder {folder} does not hold every package that the engine needs on this computer. The manual's page on installing says how to fill it.</source>
  <translation>A pasta {folder} não tem todos os pacotes de que o motor precisa neste computador. A página de instalação do manual explica como a preencher.</translation>
</message>
<message>
  <source>The engine's packages could not be installed for the Python on this computer. Try again, or choose another Python under Other ways to set up.</source>
  <translation>Não foi possível instalar os pacotes do motor para o Python deste computador. Tente de novo, ou escolha outro Python em Outras formas de instalar.</translation>
</message>
<message>
  <source>The engine needs a 64-bit Python, and none that works was found.</source>
  <translation>O motor precisa de um Python de 64 bits, e não se achou nenhum que funcione.</translation>
</message>
<message>
  <source>Install a Python from {oldest} to {newest} from python.org, then choose it under Other ways to set up. Later versions do not work yet.</source>
  <translation>Instale de python.org um Python da versão {oldest} a {newest} e escolha-o em Outras formas de instalar. As versões posteriores ainda não funcionam.</translation>
</message>
<message>
  <source>Take the “Windows installer (64-bit)”, even on an ARM computer.</source>
  <translation>Escolha o «Windows installer (64-bit)», mesmo num computador ARM.</translation>
</message>
<message>
  <source>Set up the planning engine</source>
  <translation>Instalar o motor de planeamento</translation>
</message>
<message>
  <source>Other ways to set up</source>
  <translation>Outras formas de instalar</translation>
</message>
<message>
  <source>Download them</source>
  <translation>Descarregá-los</translation>
</message>
<message>
  <source>Without internet: a folder of the engine's .whl files.</source>
  <translation>Sem Internet: uma pasta com os ficheiros .whl do motor.</translation>
</message>
<message>
  <source>Find one automatically</source>
  <translation>Procurar automaticamente</translation>
</message>
<message>
  <source>The program of a 64-bit Python, version {oldest} to {newest}.</source>
  <translation>O programa de um Python de 64 bits, da versão {oldest} a {newest}.</translation>
</message>
<message>
  <source>Folder of packages</source>
  <translation>Pasta de pacotes</translation>
</message>
<message>
  <source>Python</source>
  <translation>Python</translation>
</message>
<message>
  <source>There are no packages (.whl files) in {folder}. Choose another folder, or clear the box to download them.</source>
  <translation>Não há pacotes (ficheiros .whl) em {folder}. Escolha outra pasta, ou limpe a caixa para os descarregar.</translation>
</message>
<message>
  <source>Set up the engine</source>
  <translation>Instalar o motor</translation>
</message>
<message>
  <source>Cancel</source>
  <translation>Cancelar</translation>
</message>
<message>
  <source>Details</source>
  <translation>Detalhes</translation>
</message>
<message>
  <source>QGIS or the plugin has changed since the engine was set up. Set it up again.</source>
  <translation>O QGIS ou o módulo mudou desde que o motor foi instalado. Instale-o de novo.</translation>
</message>
<message>
  <source>The set-up was cancelled. You can start it again at any time.</source>
  <translation>A instalação foi cancelada. Pode recomeçá-la quando quiser.</translation>
</message>
<message>
  <source>Harvest Planner needs its planning engine, which is set up once. It is a download of about 100 MB, kept in your QGIS profile, and it changes nothing else in QGIS.</source>
  <translation>O Harvest Planner precisa do seu motor de planeamento, que se instala uma só vez. São cerca de 100 MB, guardados no seu perfil do QGIS, e nada mais é alterado no QGIS.</translation>
</message>
<message>
  <source>The engine is ready.</source>
  <translation>O motor está pronto.</translation>
</message>
<message>
  <source>“{value}” will not do for “{role}”. Enter one number, zero or more, with no thousands separator.</source>
  <translation>«{value}» não serve para «{role}». Introduza um só número, igual ou superior a zero, sem separador de milhares.</translation>
</message>
<message>
  <source>The field “{field}” cannot hold “{value}”. Enter a value that fits it, or pick another field on the Forest tab.</source>
  <translation>O campo «{field}» não pode guardar «{value}». Introduza um valor que caiba, ou escolha outro campo no separador Floresta.</translation>
</message>
<message>
  <source>The field “{field}” is too narrow for “{value}”.</source>
  <translation>O campo «{field}» é demasiado estreito para «{value}».</translation>
</message>
<message>
  <source>The layer has earlier edits that cannot be saved. Correct or discard them. {why}</source>
  <translation>A camada tem edições anteriores que não podem ser guardadas. Corrija-as ou descarte-as. {why}</translation>
</message>
<message>
  <source>The layer “{layer}” cannot be given the field “{field}”, which this change needs.</source>
  <translation>Não é possível acrescentar à camada «{layer}» o campo «{field}», de que esta alteração precisa.</translation>
</message>
<message>
  <source>The field “{field}” is joined or virtual, so it would not have the right value.</source>
  <translation>O campo «{field}» vem de uma união ou é virtual, pelo que não ficaria com o valor certo.</translation>
</message>
<message>
  <source>{year} was reopened, and that is not saved yet. Save the layer's edits, and close the year again.</source>
  <translation>O ano de {year} foi reaberto, e isso ainda não está guardado. Guarde as edições da camada e volte a fechar o ano.</translation>
</message>
<message>
  <source>The layer could not be read to its end, perhaps while it was saved. Try again.</source>
  <translation>Não foi possível ler a camada até ao fim, talvez por estar a ser guardada. Tente de novo.</translation>
</message>
<message>
  <source>The field “{field}” is too narrow for the units' record.</source>
  <translation>O campo «{field}» é demasiado estreito para o registo dos talhões.</translation>
</message>
<message>
  <source>The layer “{layer}” cannot be edited.</source>
  <translation>A camada «{layer}» não pode ser editada.</translation>
</message>
<message>
  <source>The layer “{layer}” would not save it, and says: {reason}.</source>
  <translation>A camada «{layer}» não guardaria a alteração, e responde: {reason}.</translation>
</message>
<message>
  <source>Those units are no longer in the layer. Select them again.</source>
  <translation>Esses talhões já não estão na camada. Selecione-os de novo.</translation>
</message>
<message>
  <source>The code {code} would be used twice. Give each unit a code of its own in “{field}”.</source>
  <translation>O código {code} ficaria repetido. Dê a cada talhão o seu próprio código em «{field}».</translation>
</message>
<message>
  <source>The joined table has no rows for the new codes, so the new parts lack {fields}.</source>
  <translation>A tabela unida não tem linhas para os novos códigos, pelo que as novas partes ficam sem {fields}.</translation>
</message>
<message>
  <source>Edits that were not saved</source>
  <translation>Edições que não foram guardadas</translation>
</message>
<message>
  <source>It would break the constraint on the field “{field}”, which is set in the layer's properties, under Attributes Form.</source>
  <translation>Violaria a restrição do campo «{field}», definida nas propriedades da camada, em Formulário de atributos.</translation>
</message>
<message>
  <source>{path} is read-only, or another program is writing to it. Close it in other programs.</source>
  <translation>{path} é só de leitura, ou há outro programa a escrever nele. Feche-o nos outros programas.</translation>
</message>
<message>
  <source>QGIS shows some accents of the field “{field}” wrongly, and the new parts would keep them so. Set the layer's encoding in its properties, under Source.</source>
  <translation>O QGIS mostra mal alguns acentos do campo «{field}», e as novas partes ficariam assim. Defina a codificação da camada nas suas propriedades, em Fonte.</translation>
</message>
<message>
  <source>It cannot be known beforehand whether the source of “{layer}” would save all the parts.</source>
  <translation>Não é possível saber de antemão se a fonte de «{layer}» guardaria todas as partes.</translation>
</message>
<message>
  <source>Units that the layer's filter hides once this is saved: {count}. Change the filter, or the plans will leave them out.</source>
  <translation>Talhões que o filtro da camada esconde depois de guardar: {count}. Altere o filtro, ou os planos vão deixá-los de fora.</translation>
</message>
<message>
  <source>QGIS will save the new parts without {fields}.</source>
  <translation>O QGIS vai guardar as novas partes sem {fields}.</translation>
</message>
<message>
  <source>Some edited units are no longer in the layer's source.</source>
  <translation>Alguns talhões editados já não estão na fonte da camada.</translation>
</message>
<message>
  <source>The layer “{layer}” would lose land when it is saved.</source>
  <translation>A camada «{layer}» perderia terreno ao ser guardada.</translation>
</message>
<message>
  <source>The layer “{layer}” would not save the field “{field}” as it is written.</source>
  <translation>A camada «{layer}» não guardaria o campo «{field}» tal como é escrito.</translation>
</message>
<message>
  <source>A part would be in several pieces, and the layer “{layer}” holds only polygons of one piece.</source>
  <translation>Uma das partes ficaria em vários pedaços, e a camada «{layer}» só aceita polígonos de uma só peça.</translation>
</message>
<message>
  <source>The change could not be tried on a temporary copy of “{layer}”. Check that the disk has free space, and try again.</source>
  <translation>Não foi possível ensaiar a alteração numa cópia temporária de «{layer}». Verifique se há espaço livre no disco, e tente de novo.</translation>
</message>
<message>
  <source>The units that the filter of “{layer}” hides cannot be read. Take the filter off.</source>
  <translation>Não é possível ler os talhões que o filtro de «{layer}» esconde. Retire o filtro.</translation>
</message>
<message>
  <source>Table of neighbours</source>
  <translation>Tabela de vizinhos</translation>
</message>
<message>
  <source>QGIS shows some accents of this layer wrongly, so they were read as Windows-1252. To see them right, set that encoding in the layer's properties, under Source.</source>
  <translation>O QGIS mostra mal alguns acentos desta camada, pelo que foram lidos como Windows-1252. Para os ver bem, defina essa codificação nas propriedades da camada, em Fonte.</translation>
</message>
<message>
  <source>Reading the forest's units</source>
  <translation>A ler os talhões da floresta</translation>
</message>
<message>
  <source>QGIS cannot open the layer “{layer}”. Repair its data source, or pick another.</source>
  <translation>O QGIS não consegue abrir a camada «{layer}». Repare a sua fonte de dados ou escolha outra.</translation>
</message>
<message>
  <source>No unit of “{layer}” is selected. Select some on the map, or switch off “Selected only”.</source>
  <translation>Nenhum talhão de «{layer}» está selecionado. Selecione alguns no mapa, ou desligue «Só selecionados».</translation>
</message>
<message>
  <source>The layer has no field “{field}”. Pick another for “{role}”.</source>
  <translation>A camada não tem o campo «{field}». Escolha outro para «{role}».</translation>
</message>
<message>
  <source>A temporary copy of the layer could not be written. Check that the disk has free space, and that each chosen field holds plain numbers or text.</source>
  <translation>Não foi possível escrever uma cópia temporária da camada. Verifique se o disco tem espaço livre e se cada campo escolhido tem apenas números ou texto.</translation>
</message>
<message>
  <source>The layer could not be read. Export it to a GeoPackage and plan that.</source>
  <translation>Não foi possível ler a camada. Exporte-a para um GeoPackage e planeie esse.</translation>
</message>
<message>
  <source>Checking whether the plans are up to date</source>
  <translation>A verificar se os planos estão atualizados</translation>
</message>
<message>
  <source>Cut in this plan</source>
  <translation>Cortado neste plano</translation>
</message>
<message>
  <source>Age at the end (years)</source>
  <translation>Idade no fim (anos)</translation>
</message>
<message>
  <source>Why</source>
  <translation>Porquê</translation>
</message>
<message>
  <source>Only damaged trees</source>
  <translation>Só árvores danificadas</translation>
</message>
<message>
  <source>{year}: {volume} m³</source>
  <translation>{year}: {volume} m³</translation>
</message>
<message>
  <source>{action}: {volume} m³</source>
  <translation>{action}: {volume} m³</translation>
</message>
<message>
  <source>{year}: up to {area} ha</source>
  <translation>{year}: até {area} ha</translation>
</message>
<message>
  <source>This project is in a database, where others may use the same files.</source>
  <translation>Este projeto está numa base de dados, onde outros podem usar os mesmos ficheiros.</translation>
</message>
<message>
  <source>On the map when the project was last saved. Save the project first.</source>
  <translation>No mapa da última vez que o projeto foi guardado. Guarde primeiro o projeto.</translation>
</message>
<message>
  <source>In use by the project {name}.</source>
  <translation>Em uso no projeto {name}.</translation>
</message>
<message>
  <source>In use by the layer “{name}”.</source>
  <translation>Em uso na camada «{name}».</translation>
</message>
<message>
  <source>The project {path} cannot be read, and it may use these plans, so none is cleared. Move it to another folder, and try again.</source>
  <translation>Não é possível ler o projeto {path}, que pode usar estes planos, por isso nenhum é apagado. Mova-o para outra pasta e tente de novo.</translation>
</message>
<message>
  <source>Cut units, in print</source>
  <translation>Talhões cortados, na impressão</translation>
</message>
<message>
  <source>{out} would overwrite the layer “{name}”. Choose another name or folder, or first remove that layer from the project.</source>
  <translation>{out} iria substituir a camada «{name}». Escolha outro nome ou outra pasta, ou remova primeiro essa camada do projeto.</translation>
</message>
<message>
  <source>(closest)</source>
  <translation>(mais próximo)</translation>
</message>
<message>
  <source>Harvest plan: {name}</source>
  <translation>Plano de cortes: {name}</translation>
</message>
<message>
  <source>Broken rules</source>
  <translation>Regras violadas</translation>
</message>
<message>
  <source>What is broken</source>
  <translation>O que é violado</translation>
</message>
<message>
  <source>Left out (errors)</source>
  <translation>Excluídos (erros)</translation>
</message>
<message>
  <source>Volume cut (m³)</source>
  <translation>Volume cortado (m³)</translation>
</message>
<message>
  <source>Cuts by species</source>
  <translation>Cortes por espécie</translation>
</message>
<message>
  <source>No cuts</source>
  <translation>Sem cortes</translation>
</message>
<message>
  <source>Units (pale: not cut)</source>
  <translation>Talhões (claro: sem corte)</translation>
</message>
<message>
  <source>Age in {year} (years)</source>
  <translation>Idade em {year} (anos)</translation>
</message>
<message>
  <source>The owner's total that year (m³)</source>
  <translation>Total do baldio nesse ano (m³)</translation>
</message>
<message>
  <source>Lines of the printed tables</source>
  <translation>Linhas das tabelas impressas</translation>
</message>
<message>
  <source>Sample forest (generated)</source>
  <translation>Floresta de exemplo (gerada)</translation>
</message>
<message>
  <source>Under 15 years</source>
  <translation>Menos de 15 anos</translation>
</message>
<message>
  <source>15 to 29 years</source>
  <translation>15 a 29 anos</translation>
</message>
<message>
  <source>30 to 39 years</source>
  <translation>30 a 39 anos</translation>
</message>
<message>
  <source>40 years or more</source>
  <translation>40 anos ou mais</translation>
</message>
<message>
  <source>Read-only, or open in another program.</source>
  <translation>Só de leitura, ou em uso noutro programa.</translation>
</message>
<message>
  <source>Open your file of units, or the sample forest.</source>
  <translation>Abra o seu ficheiro de talhões, ou a floresta de exemplo.</translation>
</message>
<message>
  <source>{name} (working copy)</source>
  <translation>{name} (cópia de trabalho)</translation>
</message>
<message>
  <source>You now plan “{copy}”, which is the file {path}. It has the units, their style, your settings and your plans. “{layer}” is unchanged, and is still good as a record of the forest until now. Changes to the one do not reach the other, and neither do changes to a joined table. Save the project.</source>
  <translation>Passa a planear «{copy}», que é o ficheiro {path}. Tem os talhões, o seu estilo, as suas definições e os seus planos. «{layer}» não foi alterada, e continua a servir de registo da floresta até agora. As alterações a uma não chegam à outra, nem as de uma tabela unida. Guarde o projeto.</translation>
</message>
<message>
  <source>The filter does not work on the copy, so that has only the units that it showed.</source>
  <translation>O filtro não funciona na cópia, pelo que esta tem só os talhões que ele mostrava.</translation>
</message>
<message>
  <source>Out of date: the units have changed since this curve was made.</source>
  <translation>Desatualizada: os talhões mudaram desde que esta curva foi feita.</translation>
</message>
<message>
  <source>Out of date: the settings have changed since this curve was made.</source>
  <translation>Desatualizada: as definições mudaram desde que esta curva foi feita.</translation>
</message>
<message>
  <source>Reading the layer…</source>
  <translation>A ler a camada…</translation>
</message>
<message>
  <source>This value has no plan to keep.</source>
  <translation>Este valor não tem plano para guardar.</translation>
</message>
<message>
  <source>The plan has nowhere to go. Save the project in a folder of your own.</source>
  <translation>Não há onde guardar o plano. Guarde o projeto numa pasta sua.</translation>
</message>
<message>
  <source>(out of date) {name}</source>
  <translation>(desatualizado) {name}</translation>
</message>
<message>
  <source>You stopped before the search had begun.</source>
  <translation>Parou antes de a pesquisa começar.</translation>
</message>
<message>
  <source>QGIS cannot read {path} as a table. Save it as a CSV file.</source>
  <translation>O QGIS não consegue ler {path} como tabela. Guarde-o como ficheiro CSV.</translation>
</message>
<message>
  <source>{name} (editable copy)</source>
  <translation>{name} (cópia editável)</translation>
</message>
<message>
  <source>Pick a layer of units, or open the sample forest.</source>
  <translation>Escolha uma camada de talhões, ou abra a floresta de exemplo.</translation>
</message>
<message>
  <source>They are damaged, or come from a later Harvest Planner.</source>
  <translation>Estão danificados, ou vêm de um Harvest Planner mais recente.</translation>
</message>
<message>
  <source>{units}: nothing was changed. {why}</source>
  <translation>{units}: nada foi alterado. {why}</translation>
</message>
<message>
  <source>The layer has changed since this was worked out, so it was not applied. Try again.</source>
  <translation>A camada mudou desde que isto foi calculado, pelo que não foi aplicado. Tente de novo.</translation>
</message>
<message>
  <source>Putting the plans on the map…</source>
  <translation>A pôr os planos no mapa…</translation>
</message>
<message>
  <source>The plan is saved in {path}, but QGIS could not map it.</source>
  <translation>O plano está guardado em {path}, mas o QGIS não o conseguiu pôr no mapa.</translation>
</message>
<message>
  <source>There is a scenario “{name}” already. Pick another name.</source>
  <translation>Já existe um cenário «{name}». Escolha outro nome.</translation>
</message>
<message>
  <source>earlier layer</source>
  <translation>camada anterior</translation>
</message>
<message>
  <source>No field gives the yield curve.</source>
  <translation>Nenhum campo indica a curva de produção.</translation>
</message>
<message>
  <source>Choose the yield table, under the fields on the Forest tab.</source>
  <translation>Escolha a tabela de produção, nos campos do separador Floresta.</translation>
</message>
<message>
  <source>No field gives the stands' figures. Choose them, sample plots or a yield table.</source>
  <translation>Nenhum campo dá os valores dos povoamentos. Escolha-os, ou use parcelas ou uma tabela de produção.</translation>
</message>
<message>
  <source>Feature ids serve as unit codes.</source>
  <translation>Os identificadores dos elementos servem de códigos.</translation>
</message>
<message>
  <source>All units have one owner.</source>
  <translation>Todos os talhões são do mesmo baldio.</translation>
</message>
<message>
  <source>Areas are measured on the map.</source>
  <translation>As áreas são medidas no mapa.</translation>
</message>
<message>
  <source>No unit counts as burnt.</source>
  <translation>Nenhum talhão conta como ardido.</translation>
</message>
<message>
  <source>Height stands in for site index.</source>
  <translation>A altura substitui o índice de qualidade.</translation>
</message>
<message>
  <source>Mean diameter stands in for basal area.</source>
  <translation>O diâmetro médio substitui a área basal.</translation>
</message>
<message>
  <source>Mean diameter stands in for stems.</source>
  <translation>O diâmetro médio substitui o número de árvores.</translation>
</message>
<message>
  <source>Fields used: {names}.</source>
  <translation>Campos usados: {names}.</translation>
</message>
<message>
  <source>Choose under the fields, on the Forest tab.</source>
  <translation>Escolha nos campos do separador Floresta.</translation>
</message>
<message>
  <source>{unit} expected with fire</source>
  <translation>{unit} esperados com incêndios</translation>
</message>
<message>
  <source>Best so far: {best}.</source>
  <translation>Melhor até agora: {best}.</translation>
</message>
<message>
  <source>Best so far: {best}, within {gap}% of the best possible.</source>
  <translation>Melhor até agora: {best}, a menos de {gap}% do melhor possível.</translation>
</message>
<message>
  <source>Mean age in {year}: {age} years.</source>
  <translation>Idade média em {year}: {age} anos.</translation>
</message>
<message>
  <source>Mean age in {year}, without salvaged units: {age} years.</source>
  <translation>Idade média em {year}, sem os ardidos: {age} anos.</translation>
</message>
<message>
  <source>This plan is of another layer. When you solve, it is kept under a new name.</source>
  <translation>Este plano é de outra camada. Ao calcular, fica guardado com outro nome.</translation>
</message>
<message>
  <source>Out of date: the units and the settings have changed since this plan was made.</source>
  <translation>Desatualizado: os talhões e as definições mudaram desde que este plano foi feito.</translation>
</message>
<message>
  <source>Out of date: the units have changed since this plan was made.</source>
  <translation>Desatualizado: os talhões mudaram desde que este plano foi feito.</translation>
</message>
<message>
  <source>Out of date: the settings have changed since this plan was made.</source>
  <translation>Desatualizado: as definições mudaram desde que este plano foi feito.</translation>
</message>
<message>
  <source>Nothing changed since the last plan.</source>
  <translation>Nada mudou desde o último plano.</translation>
</message>
<message>
  <source>Since the last plan: {volume} m³. Units moved: {count}.</source>
  <translation>Desde o último plano: {volume} m³. Talhões alterados: {count}.</translation>
</message>
<message>
  <source>Something needs correcting first</source>
  <translation>Há algo a corrigir primeiro</translation>
</message>
<message>
  <source>Some rules contradict each other</source>
  <translation>Há regras que se contradizem</translation>
</message>
<message>
  <source>The search ended before it had a plan</source>
  <translation>A pesquisa terminou antes de ter um plano</translation>
</message>
<message>
  <source>The plan could not be finished</source>
  <translation>Não foi possível concluir o plano</translation>
</message>
<message>
  <source>Yield table of {layer}</source>
  <translation>Tabela de produção de {layer}</translation>
</message>
<message>
  <source>Thinning (m³/ha), optional</source>
  <translation>Desbaste (m³/ha), opcional</translation>
</message>
<message>
  <source>Felling age, optional</source>
  <translation>Idade de corte, opcional</translation>
</message>
<message>
  <source>Next curve, optional</source>
  <translation>Curva seguinte, opcional</translation>
</message>
<message>
  <source>Replant (0 for coppice)</source>
  <translation>Replantar (0 na talhadia)</translation>
</message>
<message>
  <source>What “{rule}” costs</source>
  <translation>Quanto custa «{rule}»</translation>
</message>
<message>
  <source>Printed on {date} with Harvest Planner.</source>
  <translation>Impresso em {date} com o Harvest Planner.</translation>
</message>
<message>
  <source>plan</source>
  <translation>plano</translation>
</message>
<message>
  <source>No background was printed. Tick a photo or other layer in the Layers panel.</source>
  <translation>Não foi impresso nenhum fundo. Marque uma fotografia ou outra camada no painel Camadas.</translation>
</message>
<message>
  <source>You have arranged the layout “{name}” yourself, so it keeps its own paper. To start afresh, remove it in QGIS's Layout Manager.</source>
  <translation>A composição “{name}” foi arrumada por si, por isso mantém o seu papel. Para recomeçar, remova-a no Gestor de Composições do QGIS.</translation>
</message>
<message>
  <source>all_plans</source>
  <translation>todos_os_planos</translation>
</message>
<message>
  <source>The plan “{name}” is no longer in the project.</source>
  <translation>O plano «{name}» já não está no projeto.</translation>
</message>
<message>
  <source>Legend</source>
  <translation>Legenda</translation>
</message>
<message>
  <source>The units of “{name}” have no shapes, so it has no map.</source>
  <translation>Os talhões de «{name}» não têm polígonos, pelo que não há mapa.</translation>
</message>
<message>
  <source>Other units</source>
  <translation>Outros talhões</translation>
</message>
<message>
  <source>Overview of the forest</source>
  <translation>Vista geral da floresta</translation>
</message>
<message>
  <source>A page for each owner</source>
  <translation>Uma página por baldio</translation>
</message>
<message>
  <source>A page for each year</source>
  <translation>Uma página por ano</translation>
</message>
<message>
  <source>overview</source>
  <translation>geral</translation>
</message>
<message>
  <source>owners</source>
  <translation>baldios</translation>
</message>
<message>
  <source>OUT OF DATE: the units or the settings have changed since this plan was made.</source>
  <translation>DESATUALIZADO: os talhões ou as definições mudaram desde que este plano foi feito.</translation>
</message>
<message>
  <source>CLOSEST PLAN. It breaks these rules: {rules}.</source>
  <translation>PLANO MAIS PRÓXIMO. Viola estas regras: {rules}.</translation>
</message>
<message>
  <source>Cuts in {year}</source>
  <translation>Cortes em {year}</translation>
</message>
<message>
  <source>Harvest plan {years}: {volume} m³. {scenario}</source>
  <translation>Plano de cortes {years}: {volume} m³. {scenario}</translation>
</message>
<message>
  <source>{volume} m³ in all. {scenario}</source>
  <translation>{volume} m³ no total. {scenario}</translation>
</message>
<message>
  <source>{crs}. Printed on {date} with Harvest Planner.</source>
  <translation>{crs}. Impresso em {date} com o Harvest Planner.</translation>
</message>
<message>
  <source>Not in this sale</source>
  <translation>Fora desta venda</translation>
</message>
<message>
  <source>Owner's boundary</source>
  <translation>Limite do baldio</translation>
</message>
<message>
  <source>sale</source>
  <translation>venda</translation>
</message>
<message>
  <source>{volume} m³ for sale. Harvest plan {years}: {scenario}</source>
  <translation>{volume} m³ para venda. Plano de cortes {years}: {scenario}</translation>
</message>
<message>
  <source>Bidder</source>
  <translation>Proponente</translation>
</message>
<message>
  <source>Offer (€)</source>
  <translation>Proposta (€)</translation>
</message>
<message>
  <source>Date and signature</source>
  <translation>Data e assinatura</translation>
</message>
<message>
  <source>CLOSEST PLAN: it does not keep every rule. Check it before you sell.</source>
  <translation>PLANO MAIS PRÓXIMO: não cumpre todas as regras. Verifique-o antes de vender.</translation>
</message>
<message>
  <source>{title} (continued)</source>
  <translation>{title} (continuação)</translation>
</message>
<message>
  <source>Nothing is cut.</source>
  <translation>Nada é cortado.</translation>
</message>
<message>
  <source>Forest (ha)</source>
  <translation>Floresta (ha)</translation>
</message>
<message>
  <source>No cut</source>
  <translation>Sem corte</translation>
</message>
<message>
  <source>All years (first cut on top)</source>
  <translation>Todos os anos (1.º corte por cima)</translation>
</message>
<message>
  <source>Cuts in {years}: {volume} m³</source>
  <translation>Cortes em {years}: {volume} m³</translation>
</message>
<message>
  <source>Make a working copy</source>
  <translation>Criar uma cópia de trabalho</translation>
</message>
<message>
  <source>A working copy can take this change. It is a GeoPackage that takes over your settings and plans, and the layer itself stays as it is.</source>
  <translation>Uma cópia de trabalho aceita as alterações. É um GeoPackage que fica com as suas definições e os seus planos, e a camada original fica como está.</translation>
</message>
<message>
  <source>Earlier plans ({count})…</source>
  <translation>Planos anteriores ({count})…</translation>
</message>
<message>
  <source>Earlier plans</source>
  <translation>Planos anteriores</translation>
</message>
<message>
  <source>&amp;Go back to this plan</source>
  <translation>&amp;Voltar a este plano</translation>
</message>
<message>
  <source>Clear &amp;selected…</source>
  <translation>Apagar &amp;selecionados…</translation>
</message>
<message>
  <source>Clear &amp;all…</source>
  <translation>Apagar &amp;todos…</translation>
</message>
<message>
  <source>Also show those of &amp;other scenarios, and of deleted ones ({count})</source>
  <translation>Mostrar também os de &amp;outros cenários, incluindo os eliminados ({count})</translation>
</message>
<message>
  <source>Going back to a plan puts it on the map and restores its rules. The plan that it replaces is kept in this list. Your units are not changed.</source>
  <translation>Voltar a um plano põe-no no mapa e repõe as suas regras. O plano substituído fica nesta lista. Os seus talhões não são alterados.</translation>
</message>
<message>
  <source>This scenario has no earlier plans. Each plan that you replace is kept here.</source>
  <translation>Este cenário não tem planos anteriores. Cada plano que substituir fica guardado aqui.</translation>
</message>
<message>
  <source>Solved on</source>
  <translation>Calculado em</translation>
</message>
<message>
  <source>Verdict</source>
  <translation>Resultado</translation>
</message>
<message>
  <source>Units since then</source>
  <translation>Talhões desde então</translation>
</message>
<message>
  <source>Proven plan</source>
  <translation>Plano provado</translation>
</message>
<message>
  <source>Breaks rules</source>
  <translation>Viola regras</translation>
</message>
<message>
  <source>Changed</source>
  <translation>Alterados</translation>
</message>
<message>
  <source>Unchanged</source>
  <translation>Sem alterações</translation>
</message>
<message>
  <source>Not known</source>
  <translation>Não se sabe</translation>
</message>
<message>
  <source>Another layer</source>
  <translation>Outra camada</translation>
</message>
<message>
  <source>Its rules: {rules}.</source>
  <translation>As suas regras: {rules}.</translation>
</message>
<message>
  <source>Plans cleared: {count}.</source>
  <translation>Planos apagados: {count}.</translation>
</message>
<message>
  <source>Clear {count} earlier plans? Their files are deleted, and this cannot be undone.</source>
  <translation>Apagar {count} planos anteriores? Os seus ficheiros são eliminados, e não é possível anular.</translation>
</message>
<message>
  <source>Clear 1 earlier plan? Its file is deleted, and this cannot be undone.</source>
  <translation>Apagar 1 plano anterior? O seu ficheiro é eliminado, e não é possível anular.</translation>
</message>
<message>
  <source>C&amp;lear the plans</source>
  <translation>&amp;Apagar os planos</translation>
</message>
<message>
  <source>C&amp;lear the plan</source>
  <translation>&amp;Apagar o plano</translation>
</message>
<message>
  <source>Plans that stay: {count}. {why}</source>
  <translation>Planos que ficam: {count}. {why}</translation>
</message>
<message>
  <source>Grows as</source>
  <translation>Cresce como</translation>
</message>
<message>
  <source>All with no answer</source>
  <translation>Todos os sem resposta</translation>
</message>
<message>
  <source>All with no answer, and {count} more</source>
  <translation>Todos os sem resposta, e mais {count}</translation>
</message>
<message>
  <source>Use each species' own model</source>
  <translation>Usar o modelo próprio de cada espécie</translation>
</message>
<message>
  <source>(no answer)</source>
  <translation>(sem resposta)</translation>
</message>
<message>
  <source>&amp;Work it out</source>
  <translation>&amp;Calcular</translation>
</message>
<message>
  <source>Working…</source>
  <translation>A calcular…</translation>
</message>
<message>
  <source>These plans were made from different layers. Re-solve both.</source>
  <translation>Estes planos foram feitos com camadas diferentes. Recalcule ambos.</translation>
</message>
<message>
  <source>The map could not be written. Save the project in a folder of your own.</source>
  <translation>Não foi possível escrever o mapa. Guarde o projeto numa pasta sua.</translation>
</message>
<message>
  <source>Owners' boundaries</source>
  <translation>Limites dos baldios</translation>
</message>
<message>
  <source>Earlier in {name}</source>
  <translation>Mais cedo em {name}</translation>
</message>
<message>
  <source>Later in {name}</source>
  <translation>Mais tarde em {name}</translation>
</message>
<message>
  <source>Another kind of cut</source>
  <translation>Outro tipo de corte</translation>
</message>
<message>
  <source>Cut only in {name}</source>
  <translation>Cortado só em {name}</translation>
</message>
<message>
  <source>The same in both</source>
  <translation>Igual em ambos</translation>
</message>
<message>
  <source>Differences: {first} and {second}</source>
  <translation>Diferenças: {first} e {second}</translation>
</message>
<message>
  <source>Difference</source>
  <translation>Diferença</translation>
</message>
<message>
  <source>Cuts in {name}</source>
  <translation>Cortes em {name}</translation>
</message>
<message>
  <source>Volume in {name} (m³)</source>
  <translation>Volume em {name} (m³)</translation>
</message>
<message>
  <source>Gain in {name} (m³)</source>
  <translation>Ganho em {name} (m³)</translation>
</message>
<message>
  <source>Solve all 14</source>
  <translation>Calcular os 14</translation>
</message>
<message>
  <source>The seven scenarios, with and without the ending-age floor.</source>
  <translation>Os sete cenários, com e sem idade final mínima.</translation>
</message>
<message>
  <source>Re-solve ticked</source>
  <translation>Recalcular marcados</translation>
</message>
<message>
  <source>Tables and charts…</source>
  <translation>Tabelas e gráficos…</translation>
</message>
<message>
  <source>Map differences</source>
  <translation>Ver diferenças</translation>
</message>
<message>
  <source>What does a rule cost?</source>
  <translation>Quanto custa uma regra?</translation>
</message>
<message>
  <source>Draws timber or value against any one rule.</source>
  <translation>Desenha a madeira ou o valor em função de uma regra.</translation>
</message>
<message>
  <source>Plans side by side</source>
  <translation>Planos lado a lado</translation>
</message>
<message>
  <source>First plan</source>
  <translation>Primeiro plano</translation>
</message>
<message>
  <source>Second plan</source>
  <translation>Segundo plano</translation>
</message>
<message>
  <source>against</source>
  <translation>face a</translation>
</message>
<message>
  <source>Choose a row to see its plan on the map.</source>
  <translation>Escolha uma linha para ver o seu plano no mapa.</translation>
</message>
<message>
  <source>Each scenario that you solve is listed here.</source>
  <translation>Cada cenário que calcular aparece aqui.</translation>
</message>
<message>
  <source>Plan {number}</source>
  <translation>Plano {number}</translation>
</message>
<message>
  <source>Each loss is against the SM that was made from the same units.</source>
  <translation>Cada perda é face ao SM calculado com os mesmos talhões.</translation>
</message>
<message>
  <source>Plans of other layers, not listed: {count}. To compare them, choose their layer on the Forest tab.</source>
  <translation>Planos de outras camadas, não listados: {count}. Para os comparar, escolha a sua camada no separador Floresta.</translation>
</message>
<message>
  <source>Choose two different plans.</source>
  <translation>Escolha dois planos diferentes.</translation>
</message>
<message>
  <source>Units that differ, now on the map: {count}.</source>
  <translation>Talhões que diferem, agora no mapa: {count}.</translation>
</message>
<message>
  <source>Map of the chosen point</source>
  <translation>Mapa do ponto escolhido</translation>
</message>
<message>
  <source>Click a point to see its map.</source>
  <translation>Clique num ponto para ver o seu mapa.</translation>
</message>
<message>
  <source>These units have no shapes, so there is no map.</source>
  <translation>Estes talhões não têm geometria, pelo que não há mapa.</translation>
</message>
<message>
  <source>Only &amp;from</source>
  <translation>Só d&amp;e</translation>
</message>
<message>
  <source>Unless you give a range, the one that has plans is found.</source>
  <translation>Se não indicar um intervalo, é procurado o que tem planos.</translation>
</message>
<message>
  <source>Both ends of the range are the same. Change one of them.</source>
  <translation>Os dois extremos do intervalo são iguais. Altere um deles.</translation>
</message>
<message>
  <source>Cost &amp;in</source>
  <translation>&amp;Custo em</translation>
</message>
<message>
  <source>Poi&amp;nts</source>
  <translation>Po&amp;ntos</translation>
</message>
<message>
  <source>to</source>
  <translation>até</translation>
</message>
<message>
  <source>&amp;Rule</source>
  <translation>&amp;Regra</translation>
</message>
<message>
  <source>&amp;Draw the curve</source>
  <translation>&amp;Desenhar a curva</translation>
</message>
<message>
  <source>&amp;Keep as a scenario</source>
  <translation>&amp;Guardar como cenário</translation>
</message>
<message>
  <source>Save the &amp;workbook…</source>
  <translation>Guardar o &amp;livro…</translation>
</message>
<message>
  <source>&amp;Print to PDF…</source>
  <translation>&amp;Imprimir em PDF…</translation>
</message>
<message>
  <source>Pick a rule. The scenario “{name}” is solved for several values of it, with its other rules as they are.</source>
  <translation>Escolha uma regra. O cenário «{name}» é calculado para vários valores dela, com as outras regras como estão.</translation>
</message>
<message>
  <source>Points solved: {count}.</source>
  <translation>Pontos calculados: {count}.</translation>
</message>
<message>
  <source>Written to {path}.</source>
  <translation>Gravado em {path}.</translation>
</message>
<message>
  <source>Exporting…</source>
  <translation>A exportar…</translation>
</message>
<message>
  <source>Cost of {rule}</source>
  <translation>Custo de {rule}</translation>
</message>
<message>
  <source>Volume cut (m³) after the first year. “Oldest stands” is the range, over the owners, of each one's oldest stand at the end.</source>
  <translation>Volume cortado (m³) após o primeiro ano. «Povoamentos mais velhos» é o intervalo, entre os baldios, da idade do mais velho de cada um no fim.</translation>
</message>
<message>
  <source>Totals</source>
  <translation>Totais</translation>
</message>
<message>
  <source>Chart by year</source>
  <translation>Gráfico por ano</translation>
</message>
<message>
  <source>Chart by owner</source>
  <translation>Gráfico por baldio</translation>
</message>
<message>
  <source>Colour by</source>
  <translation>Colorir por</translation>
</message>
<message>
  <source>Age</source>
  <translation>Idade</translation>
</message>
<message>
  <source>My own style</source>
  <translation>O meu estilo</translation>
</message>
<message>
  <source>Changes only how the layer is drawn. Its data stay as they are.</source>
  <translation>Muda apenas o desenho da camada. Os dados ficam como estão.</translation>
</message>
<message>
  <source>Other or not given</source>
  <translation>Outra ou não indicada</translation>
</message>
<message>
  <source>{age} years or more</source>
  <translation>{age} anos ou mais</translation>
</message>
<message>
  <source>{first} to {last} years</source>
  <translation>{first} a {last} anos</translation>
</message>
<message>
  <source>No age</source>
  <translation>Sem idade</translation>
</message>
<message>
  <source>&amp;Use this growth</source>
  <translation>&amp;Usar este crescimento</translation>
</message>
<message>
  <source>Choose a table with a row for each plot or unit and each year in which it was measured: its code, the survey year, age, height, stems and basal area.</source>
  <translation>Escolha uma tabela com uma linha por parcela ou talhão e por ano em que foi medido: o código, o ano do inventário, a idade, a altura, o número de árvores e a área basal.</translation>
</message>
<message>
  <source>Choose the plots first.</source>
  <translation>Escolha primeiro as parcelas.</translation>
</message>
<message>
  <source>(empty)</source>
  <translation>(vazio)</translation>
</message>
<message>
  <source>(not used)</source>
  <translation>(não usado)</translation>
</message>
<message>
  <source>(choose one)</source>
  <translation>(escolha um)</translation>
</message>
<message>
  <source>From sample plots…</source>
  <translation>A partir de parcelas…</translation>
</message>
<message>
  <source>Calibrate growth…</source>
  <translation>Calibrar o crescimento…</translation>
</message>
<message>
  <source>&amp;Guess again</source>
  <translation>&amp;Deduzir de novo</translation>
</message>
<message>
  <source>Fields marked * are required. Under each field are some of its values.</source>
  <translation>Os campos com * são obrigatórios. Por baixo de cada campo estão alguns dos seus valores.</translation>
</message>
<message>
  <source>Stands with no survey year are grown from this year to the plan's first. Change it when you have measured them again.</source>
  <translation>Os povoamentos sem ano de inventário crescem deste ano até ao primeiro do plano. Altere-o quando os tiver medido de novo.</translation>
</message>
<message>
  <source>Write to the &amp;layer</source>
  <translation>Escrever na c&amp;amada</translation>
</message>
<message>
  <source>The tree list has a row for each tree: its plot, its diameter, and its plot's area or the stems per ha that it stands for. The plots' points, units or strata may be in a second table.</source>
  <translation>A lista de árvores tem uma linha por árvore: a parcela, o diâmetro, e a área da parcela ou quantas árvores por ha representa. Os pontos, talhões ou estratos das parcelas podem estar numa segunda tabela.</translation>
</message>
<message>
  <source>The figures are in the layer. Save its edits to keep them, or undo them.</source>
  <translation>Os valores estão na camada. Guarde as edições para os manter, ou desfaça-as.</translation>
</message>
<message>
  <source>Sampling error</source>
  <translation>Erro de amostragem</translation>
</message>
<message>
  <source>Two columns of unit codes, with a row for each pair of neighbours. It takes the place of the polygons' contacts, for the limits on the size of clear-cuts.</source>
  <translation>Duas colunas de códigos de talhões, com uma linha por cada par de vizinhos. Substitui os contactos entre polígonos, nos limites à dimensão dos cortes finais.</translation>
</message>
<message>
  <source>File…</source>
  <translation>Ficheiro…</translation>
</message>
<message>
  <source>Tables</source>
  <translation>Tabelas</translation>
</message>
<message>
  <source>{area} ha on the map</source>
  <translation>{area} ha no mapa</translation>
</message>
<message>
  <source>{count} owners</source>
  <translation>{count} baldios</translation>
</message>
<message>
  <source>Ages in the layer: {ages} years.</source>
  <translation>Idades na camada: {ages} anos.</translation>
</message>
<message>
  <source>Units by species: {names}.</source>
  <translation>Talhões por espécie: {names}.</translation>
</message>
<message>
  <source>The polygon layer, or the table, with one row for each unit.</source>
  <translation>A camada de polígonos, ou a tabela, com uma linha por talhão.</translation>
</message>
<message>
  <source>&amp;Open sample forest</source>
  <translation>Abrir floresta de e&amp;xemplo</translation>
</message>
<message>
  <source>Adds a generated pine forest to the map, to try things on.</source>
  <translation>Adiciona ao mapa um pinhal gerado, para experimentar.</translation>
</message>
<message>
  <source>Open &amp;a file…</source>
  <translation>A&amp;brir ficheiro…</translation>
</message>
<message>
  <source>A GeoPackage, shapefile, ZIP, GeoJSON, KML, CSV or Excel file.</source>
  <translation>Um ficheiro GeoPackage, shapefile, ZIP, GeoJSON, KML, CSV ou Excel.</translation>
</message>
<message>
  <source>Chec&amp;k the units</source>
  <translation>&amp;Verificar talhões</translation>
</message>
<message>
  <source>Fiel&amp;ds</source>
  <translation>Ca&amp;mpos</translation>
</message>
<message>
  <source>Shows which field gives what, and lets you change it.</source>
  <translation>Mostra o que cada campo indica e permite alterá-lo.</translation>
</message>
<message>
  <source>Open a file of units</source>
  <translation>Abrir um ficheiro de talhões</translation>
</message>
<message>
  <source>Which layer or sheet is it?</source>
  <translation>Qual é a camada ou folha?</translation>
</message>
<message>
  <source>The sample forest could not be copied. Check the disk's free space.</source>
  <translation>Não foi possível copiar a floresta de exemplo. Verifique o espaço livre no disco.</translation>
</message>
<message>
  <source>Selected only ({count})</source>
  <translation>Só selecionados ({count})</translation>
</message>
<message>
  <source>Next step</source>
  <translation>Próximo passo</translation>
</message>
<message>
  <source>Open your file of units. To see a plan first, try the sample.</source>
  <translation>Abra o seu ficheiro de talhões. Para ver primeiro um plano, experimente o exemplo.</translation>
</message>
<message>
  <source>Press “Fields”, and choose what is missing.</source>
  <translation>Carregue em «Campos» e escolha o que falta.</translation>
</message>
<message>
  <source>Read the plan on the Plan tab, and hand it out from the Print tab.</source>
  <translation>Leia o plano no separador Plano e imprima-o no separador Imprimir.</translation>
</message>
<message>
  <source>Press “Re-solve” to bring the plan up to date.</source>
  <translation>Carregue em «Recalcular» para atualizar o plano.</translation>
</message>
<message>
  <source>Press “Solve” to plan {years}. The years and the rules are on the Rules tab.</source>
  <translation>Carregue em «Calcular» para planear {years}. Os anos e as regras estão no separador Regras.</translation>
</message>
<message>
  <source>Before</source>
  <translation>Antes</translation>
</message>
<message>
  <source>Now</source>
  <translation>Agora</translation>
</message>
<message>
  <source>m³</source>
  <translation>m³</translation>
</message>
<message>
  <source>What changed</source>
  <translation>O que mudou</translation>
</message>
<message>
  <source>Click a unit to see it on the map.</source>
  <translation>Clique num talhão para o ver no mapa.</translation>
</message>
<message>
  <source>Find changes that work</source>
  <translation>Procurar alterações que resultem</translation>
</message>
<message>
  <source>Broken rules: {count}. Click one to see its units.</source>
  <translation>Regras violadas: {count}. Clique numa para ver os talhões.</translation>
</message>
<message>
  <source>No change of these limits was found to give a plan. Check your locks.</source>
  <translation>Não se achou nenhuma alteração destes limites que dê um plano. Verifique os bloqueios.</translation>
</message>
<message>
  <source>Apply and solve</source>
  <translation>Aplicar e calcular</translation>
</message>
<message>
  <source>Plan a copy of the whole file</source>
  <translation>Planear uma cópia do ficheiro inteiro</translation>
</message>
<message>
  <source>The figures seem to be in another part of the layer's file.</source>
  <translation>Os dados parecem estar noutra parte do ficheiro da camada.</translation>
</message>
<message>
  <source>The plan on the map is the earlier one, unchanged.</source>
  <translation>O plano no mapa é o anterior, sem alterações.</translation>
</message>
<message>
  <source>Click a row, correct it under This year or in QGIS's table, and solve again.</source>
  <translation>Clique numa linha, corrija-a em Este ano ou na tabela do QGIS e calcule de novo.</translation>
</message>
<message>
  <source>&amp;Copy diagnostics</source>
  <translation>Copiar &amp;diagnóstico</translation>
</message>
<message>
  <source>Copies the whole list, and what a bug report would need.</source>
  <translation>Copia a lista inteira e o que um relatório de erro precisa.</translation>
</message>
<message>
  <source>Solve without those units</source>
  <translation>Calcular sem esses talhões</translation>
</message>
<message>
  <source>Errors: {errors}. Notes: {notes}. Errors stop the solve; notes do not.</source>
  <translation>Erros: {errors}. Notas: {notes}. Os erros impedem o cálculo; as notas não.</translation>
</message>
<message>
  <source>Check of the units</source>
  <translation>Verificação dos talhões</translation>
</message>
<message>
  <source>Say what each of these grows as, and solve again.</source>
  <translation>Diga como cresce cada um destes, e calcule de novo.</translation>
</message>
<message>
  <source>Units cut sooner</source>
  <translation>Talhões cortados mais cedo</translation>
</message>
<message>
  <source>Show the units cut sooner</source>
  <translation>Mostrar os talhões cortados mais cedo</translation>
</message>
<message>
  <source>Standing volume (m³)</source>
  <translation>Volume em pé (m³)</translation>
</message>
<message>
  <source>Carbon in living trees (t)</source>
  <translation>Carbono nas árvores vivas (t)</translation>
</message>
<message>
  <source>Hectares by age, as planned</source>
  <translation>Hectares por idade, com o plano</translation>
</message>
<message>
  <source>Hectares by age, no cutting</source>
  <translation>Hectares por idade, sem cortes</translation>
</message>
<message>
  <source>Standing volume</source>
  <translation>Volume em pé</translation>
</message>
<message>
  <source>Age classes</source>
  <translation>Classes de idade</translation>
</message>
<message>
  <source>Volume cut by species (m³)</source>
  <translation>Volume cortado por espécie (m³)</translation>
</message>
<message>
  <source>Carbon is the standing volume times these three factors, which are rough defaults. Soil, dead wood and wood products are left out.</source>
  <translation>O carbono é o volume em pé vezes estes três fatores, que são valores aproximados. Ficam de fora o solo, a madeira morta e os produtos de madeira.</translation>
</message>
<message>
  <source>Planned</source>
  <translation>Com o plano</translation>
</message>
<message>
  <source>No cutting</source>
  <translation>Sem cortes</translation>
</message>
<message>
  <source>Ready-made prescriptions give no income by year.</source>
  <translation>As prescrições já feitas não dão a receita por ano.</translation>
</message>
<message>
  <source>To see incomes, go to Money on the Rules tab, tick “Report income”, and re-solve.</source>
  <translation>Para ver as receitas, vá a Preços e custos no separador Regras, marque «Mostrar a receita» e recalcule.</translation>
</message>
<message>
  <source>This scenario has no plan yet. Press Solve to make one.</source>
  <translation>Este cenário ainda não tem plano. Prima Calcular para fazer um.</translation>
</message>
<message>
  <source>Period on the map</source>
  <translation>Período no mapa</translation>
</message>
<message>
  <source>As ticked in the Layers panel</source>
  <translation>Como no painel Camadas</translation>
</message>
<message>
  <source>Earlier period</source>
  <translation>Período anterior</translation>
</message>
<message>
  <source>Later period</source>
  <translation>Período seguinte</translation>
</message>
<message>
  <source>Forest and income over time…</source>
  <translation>Floresta e receita ao longo do tempo…</translation>
</message>
<message>
  <source>Split the units that are too large to fell…</source>
  <translation>Dividir os talhões grandes demais para cortar…</translation>
</message>
<message>
  <source>Volume cut, in m³:</source>
  <translation>Volume cortado, em m³:</translation>
</message>
<message>
  <source>Notes to read ({count})</source>
  <translation>Notas a ler ({count})</translation>
</message>
<message>
  <source>Mean cut by owner</source>
  <translation>Corte médio por baldio</translation>
</message>
<message>
  <source>Plan {years} years within this cut</source>
  <translation>Planear {years} anos dentro desta possibilidade</translation>
</message>
<message>
  <source>Solve within the allowable cut</source>
  <translation>Calcular dentro da possibilidade</translation>
</message>
<message>
  <source>Solve for sustained yield</source>
  <translation>Calcular a produção sustentada</translation>
</message>
<message>
  <source>Income, net of costs (€)</source>
  <translation>Receita, líquida de custos (€)</translation>
</message>
<message>
  <source>All owners</source>
  <translation>Todos os baldios</translation>
</message>
<message>
  <source>Years with a sale</source>
  <translation>Anos com venda</translation>
</message>
<message>
  <source>Restyle…</source>
  <translation>Alterar o estilo…</translation>
</message>
<message>
  <source>Optional, such as the meeting and its date</source>
  <translation>Opcional, por exemplo a reunião e a data</translation>
</message>
<message>
  <source>Prints your visible layers, such as a photo, roads and villages, with the plan.</source>
  <translation>Imprime com o plano as suas camadas visíveis, como uma fotografia, estradas e aldeias.</translation>
</message>
<message>
  <source>Cut list (CSV)</source>
  <translation>Lista de cortes (CSV)</translation>
</message>
<message>
  <source>Export this plan</source>
  <translation>Exportar este plano</translation>
</message>
<message>
  <source>Export all plans</source>
  <translation>Exportar todos os planos</translation>
</message>
<message>
  <source>Open the folder</source>
  <translation>Abrir a pasta</translation>
</message>
<message>
  <source>Maps</source>
  <translation>Mapas</translation>
</message>
<message>
  <source>Opens the layout in QGIS's layout designer.</source>
  <translation>Abre a composição no editor de composições do QGIS.</translation>
</message>
<message>
  <source>Solve first. Then print the plan here.</source>
  <translation>Calcule primeiro. Depois imprima aqui o plano.</translation>
</message>
<message>
  <source>{project}_prints</source>
  <translation>{project}_impressoes</translation>
</message>
<message>
  <source>Harvest plans</source>
  <translation>Planos de cortes</translation>
</message>
<message>
  <source>Tick a map and PDF or PNG, or tick a table.</source>
  <translation>Marque um mapa e PDF ou PNG, ou marque uma tabela.</translation>
</message>
<message>
  <source>Stop</source>
  <translation>Parar</translation>
</message>
<message>
  <source>Exported {done} of {count}…</source>
  <translation>Exportados {done} de {count}…</translation>
</message>
<message>
  <source>Files written to {folder}: {count}.</source>
  <translation>Ficheiros escritos em {folder}: {count}.</translation>
</message>
<message>
  <source>&amp;Keep to this cut</source>
  <translation>&amp;Usar esta possibilidade</translation>
</message>
<message>
  <source>These outrank the values above. Those that come with the plugin are examples.</source>
  <translation>Estes valores prevalecem sobre os de cima. Os que vêm com o módulo são exemplos.</translation>
</message>
<message>
  <source>Restore this model's defaults</source>
  <translation>Repor as predefinições deste modelo</translation>
</message>
<message>
  <source>An empty cell leaves the owner with the rules above. Bounds and floors hold on its own land, beside the forest's.</source>
  <translation>Com a célula vazia, o baldio segue as regras de cima. Os limites valem para o seu terreno, além dos da floresta.</translation>
</message>
<message>
  <source>Enter one number, with no thousands separator.</source>
  <translation>Escreva um só número, sem separador de milhares.</translation>
</message>
<message>
  <source>Find a rule</source>
  <translation>Procurar uma regra</translation>
</message>
<message>
  <source>Restore &amp;defaults</source>
  <translation>Repor pre&amp;definições</translation>
</message>
<message>
  <source>Puts the preset's rules back. The choices under Scenario stay.</source>
  <translation>Repõe as regras do cenário predefinido. As escolhas em Cenário mantêm-se.</translation>
</message>
<message>
  <source>Main rules</source>
  <translation>Regras principais</translation>
</message>
<message>
  <source>Prices by diameter class</source>
  <translation>Preços por classe de diâmetro</translation>
</message>
<message>
  <source>Work out the allowable cut…</source>
  <translation>Calcular a possibilidade…</translation>
</message>
<message>
  <source>{group} (changed: {count})</source>
  <translation>{group} (alteradas: {count})</translation>
</message>
<message>
  <source>No rule has those words.</source>
  <translation>Nenhuma regra tem essas palavras.</translation>
</message>
<message>
  <source>Rules that differ from the preset {code} are in bold: {count}.</source>
  <translation>Regras diferentes do cenário {code}, a negrito: {count}.</translation>
</message>
<message>
  <source>From (cm)</source>
  <translation>Desde (cm)</translation>
</message>
<message>
  <source>Add a diameter class</source>
  <translation>Nova classe de diâmetro</translation>
</message>
<message>
  <source>Remove the last</source>
  <translation>Remover a última</translation>
</message>
<message>
  <source>M&amp;anage</source>
  <translation>&amp;Gerir</translation>
</message>
<message>
  <source>Rename, copy, delete, save or load a scenario, or see its earlier plans.</source>
  <translation>Mudar o nome, copiar, eliminar, guardar ou carregar um cenário, ou ver os seus planos anteriores.</translation>
</message>
<message>
  <source>&amp;Rename…</source>
  <translation>&amp;Mudar o nome…</translation>
</message>
<message>
  <source>&amp;Copy…</source>
  <translation>&amp;Copiar…</translation>
</message>
<message>
  <source>&amp;Delete…</source>
  <translation>&amp;Eliminar…</translation>
</message>
<message>
  <source>&amp;Save to a file…</source>
  <translation>&amp;Guardar num ficheiro…</translation>
</message>
<message>
  <source>&amp;Load from a file…</source>
  <translation>C&amp;arregar de um ficheiro…</translation>
</message>
<message>
  <source>&amp;Earlier plans…</source>
  <translation>&amp;Planos anteriores…</translation>
</message>
<message>
  <source>Rename the scenario</source>
  <translation>Mudar o nome do cenário</translation>
</message>
<message>
  <source>Copy the scenario</source>
  <translation>Copiar o cenário</translation>
</message>
<message>
  <source>Delete the scenario “{name}”, and take its plan off the map? Its plans are kept under Manage &gt; Earlier plans.</source>
  <translation>Eliminar o cenário «{name}» e tirar o seu plano do mapa? Os seus planos ficam guardados em Gerir &gt; Planos anteriores.</translation>
</message>
<message>
  <source>Save the scenario</source>
  <translation>Guardar o cenário</translation>
</message>
<message>
  <source>Scenarios (*.json)</source>
  <translation>Cenários (*.json)</translation>
</message>
<message>
  <source>Load a scenario</source>
  <translation>Carregar um cenário</translation>
</message>
<message>
  <source>Its name, as it will appear on maps and in tables:</source>
  <translation>O nome, tal como aparecerá nos mapas e nas tabelas:</translation>
</message>
<message>
  <source>&amp;Leave salvaged units out of the mean age</source>
  <translation>Excluir os talhões ar&amp;didos da idade média</translation>
</message>
<message>
  <source>Otherwise a burnt unit counts as felled in the first year, and lowers the mean.</source>
  <translation>Caso contrário, um talhão ardido conta como cortado no primeiro ano e baixa a média.</translation>
</message>
<message>
  <source>The plan is called “{name}”.</source>
  <translation>O plano chama-se «{name}».</translation>
</message>
<message>
  <source>The plan will be called “{name}”.</source>
  <translation>O plano vai chamar-se «{name}».</translation>
</message>
<message>
  <source>This project's scenarios cannot be read. {reason} They are left as they are, and changes made here are not saved with the project.</source>
  <translation>Não é possível ler os cenários deste projeto. {reason} Ficam como estão, e as alterações aqui feitas não são guardadas com o projeto.</translation>
</message>
<message>
  <source>Use “Sustained yield”</source>
  <translation>Usar «Produção sustentada»</translation>
</message>
<message>
  <source>Plans at least 30 years with an even cut, and leaves as much timber as there is now. It takes the place of the rules on income and on the yearly change.</source>
  <translation>Planeia pelo menos 30 anos com um corte regular, e deixa tanta madeira como a que há agora. Substitui as regras de receita e de variação anual.</translation>
</message>
<message>
  <source>So long a plan can strip the forest at its end.</source>
  <translation>Um plano tão longo pode esgotar a floresta no fim.</translation>
</message>
<message>
  <source>Units that will change: {count}.</source>
  <translation>Talhões que vão mudar: {count}.</translation>
</message>
<message>
  <source>Once you apply this, the forest is as if it had never happened.</source>
  <translation>Depois de aplicar, a floresta fica como se isto nunca tivesse acontecido.</translation>
</message>
<message>
  <source>For other units or another kind of event, take it back and enter it again.</source>
  <translation>Para mudar os talhões ou o tipo de ocorrência, anule-a e registe-a de novo.</translation>
</message>
<message>
  <source>Change what was wrong first.</source>
  <translation>Altere primeiro o que estava errado.</translation>
</message>
<message>
  <source>A correction cannot empty a box. Take the event back, and enter it again.</source>
  <translation>Uma correção não pode esvaziar uma caixa. Anule a ocorrência e registe-a de novo.</translation>
</message>
<message>
  <source>Empty, if it was not measured</source>
  <translation>Vazio, se não foi medido</translation>
</message>
<message>
  <source>Enter the year of the cut, such as 2027.</source>
  <translation>Indique o ano do corte, por exemplo 2027.</translation>
</message>
<message>
  <source>For “{label}”, enter a number above 0 and up to 100.</source>
  <translation>Em «{label}», indique um número acima de 0 e até 100.</translation>
</message>
<message>
  <source>Record an event</source>
  <translation>Registar uma ocorrência</translation>
</message>
<message>
  <source>Draw</source>
  <translation>Desenhar</translation>
</message>
<message>
  <source>Select them on the map, or type their codes</source>
  <translation>Selecione-os no mapa, ou escreva os códigos</translation>
</message>
<message>
  <source>Where</source>
  <translation>Onde</translation>
</message>
<message>
  <source>Select the units on the map, or type their codes.</source>
  <translation>Selecione os talhões no mapa, ou escreva os seus códigos.</translation>
</message>
<message>
  <source>Enter the figures that were measured.</source>
  <translation>Indique os valores que foram medidos.</translation>
</message>
<message>
  <source>Choose a layer of zones, or draw the area.</source>
  <translation>Escolha uma camada de zonas, ou desenhe a área.</translation>
</message>
<message>
  <source>All of each unit</source>
  <translation>Em todo o talhão</translation>
</message>
<message>
  <source>Started again, unsold</source>
  <translation>Recomeçou, sem venda</translation>
</message>
<message>
  <source>A share of each unit</source>
  <translation>Numa parte de cada talhão</translation>
</message>
<message>
  <source>Only inside an area</source>
  <translation>Só dentro de uma área</translation>
</message>
<message>
  <source>Click each corner on the map, and then click the right button.</source>
  <translation>Clique em cada canto no mapa e, no fim, clique com o botão direito.</translation>
</message>
<message>
  <source>Damage by wind, snow or pests</source>
  <translation>Danos por vento, neve ou pragas</translation>
</message>
<message>
  <source>The cut is recorded on its day, and the year stays open.</source>
  <translation>O corte fica registado no seu dia, e o ano continua aberto.</translation>
</message>
<message>
  <source>A sold unit is cut in that year, whatever its age.</source>
  <translation>Um talhão vendido é cortado nesse ano, seja qual for a sua idade.</translation>
</message>
<message>
  <source>Enter what was measured on that date, and leave the rest empty.</source>
  <translation>Indique o que foi medido nessa data, e deixe o resto vazio.</translation>
</message>
<message>
  <source>The dead trees are salvaged in the plan's first year. The rest grow on.</source>
  <translation>As árvores mortas são cortadas como salvados no primeiro ano do plano. As outras continuam a crescer.</translation>
</message>
<message>
  <source>This burns whole units. For a fire's perimeter, use “Fire…”.</source>
  <translation>Isto marca talhões inteiros como ardidos. Para o perímetro de um incêndio, use «Incêndio…».</translation>
</message>
<message>
  <source>Say in the note what was done, such as clearing scrub. No figure changes.</source>
  <translation>Diga na nota o que foi feito, por exemplo a limpeza de mato. Nenhum valor muda.</translation>
</message>
<message>
  <source>Choose the burnt areas, or draw one. The units are cut along it, and the inner parts are marked burnt.</source>
  <translation>Escolha as áreas ardidas, ou desenhe uma. Os talhões são divididos por esse limite, e as partes interiores ficam marcadas como ardidas.</translation>
</message>
<message>
  <source>Salvage all</source>
  <translation>Cortar tudo como salvados</translation>
</message>
<message>
  <source>Young stands start again</source>
  <translation>Os povoamentos jovens recomeçam</translation>
</message>
<message>
  <source>All start again, unsold</source>
  <translation>Tudo recomeça, sem venda</translation>
</message>
<message>
  <source>Burnt timber</source>
  <translation>Madeira ardida</translation>
</message>
<message>
  <source>Choose the burnt areas, or draw one.</source>
  <translation>Escolha as áreas ardidas, ou desenhe uma.</translation>
</message>
<message>
  <source>All of {year}</source>
  <translation>Todos os de {year}</translation>
</message>
<message>
  <source>Choose streams, habitats or any other layer. Only the land within the distance is set apart and locked.</source>
  <translation>Escolha linhas de água, habitats ou outra camada. Só o terreno dentro da distância é separado e bloqueado.</translation>
</message>
<message>
  <source>&amp;Apply and solve</source>
  <translation>A&amp;plicar e calcular</translation>
</message>
<message>
  <source>Wait until the plan that is being solved is done.</source>
  <translation>Espere que termine o plano que está a ser calculado.</translation>
</message>
<message>
  <source>The rules have changed since this was worked out. Work it out again.</source>
  <translation>As regras mudaram desde que isto foi calculado. Volte a calcular.</translation>
</message>
<message>
  <source>It is in the layer. Save the edits to keep it, or undo them.</source>
  <translation>Está na camada. Guarde as edições para o manter, ou desfaça-as.</translation>
</message>
<message>
  <source>{sale}. To be cut in {year}</source>
  <translation>{sale}. A cortar em {year}</translation>
</message>
<message>
  <source>Not done: {cut}</source>
  <translation>Por fazer: {cut}</translation>
</message>
<message>
  <source>Planned: {cut}</source>
  <translation>Planeado: {cut}</translation>
</message>
<message>
  <source>What has happened</source>
  <translation>História da floresta</translation>
</message>
<message>
  <source>The whole forest</source>
  <translation>Toda a floresta</translation>
</message>
<message>
  <source>Planned and actual</source>
  <translation>Planeado e real</translation>
</message>
<message>
  <source>Correct…</source>
  <translation>Corrigir…</translation>
</message>
<message>
  <source>Take back…</source>
  <translation>Anular…</translation>
</message>
<message>
  <source>Only {units}</source>
  <translation>Só {units}</translation>
</message>
<message>
  <source>The record has nothing from before this, so it cannot be changed here.</source>
  <translation>O registo não tem nada anterior a isto, por isso não pode ser alterado aqui.</translation>
</message>
<message>
  <source>Choose an event to correct it or take it back. ≈ marks an estimate.</source>
  <translation>Escolha uma ocorrência para a corrigir ou anular. ≈ indica uma estimativa.</translation>
</message>
<message>
  <source>Fire…</source>
  <translation>Incêndio…</translation>
</message>
<message>
  <source>Work done…</source>
  <translation>Trabalho feito…</translation>
</message>
<message>
  <source>Protect…</source>
  <translation>Proteger…</translation>
</message>
<message>
  <source>Split…</source>
  <translation>Dividir…</translation>
</message>
<message>
  <source>Record…</source>
  <translation>Registar…</translation>
</message>
<message>
  <source>Story…</source>
  <translation>História…</translation>
</message>
<message>
  <source>Record a cut, a sale, a survey, damage or other work on its day.</source>
  <translation>Registar um corte, uma venda, um inventário, danos ou outro trabalho no seu dia.</translation>
</message>
<message>
  <source>See what has happened, and correct it or take it back.</source>
  <translation>Ver o que aconteceu, e corrigi-lo ou anulá-lo.</translation>
</message>
<message>
  <source>This cut is recorded already. To change it, use “Story…”.</source>
  <translation>Este corte já está registado. Para o alterar, use «História…».</translation>
</message>
<message>
  <source>Add a cut</source>
  <translation>Acrescentar um corte</translation>
</message>
<message>
  <source>These are the cuts of {year}. Untick those that were not done, and type the real m³ where you know them. Applying moves the units on to {next}.</source>
  <translation>Estes são os cortes de {year}. Desmarque os que não foram feitos e escreva os m³ reais, se os souber. Ao aplicar, os talhões avançam para {next}.</translation>
</message>
<message>
  <source>Unit codes</source>
  <translation>Códigos dos talhões</translation>
</message>
<message>
  <source>Type unit codes, with commas, and press Enter</source>
  <translation>Códigos, entre vírgulas, e Enter</translation>
</message>
<message>
  <source>And {count} more.</source>
  <translation>E mais {count}.</translation>
</message>
<message>
  <source>Change units</source>
  <translation>Alterar talhões</translation>
</message>
<message>
  <source>Density, SDI (%)</source>
  <translation>Densidade, SDI (%)</translation>
</message>
<message>
  <source>Select one unit to see how it grows, and why it gets its treatment.</source>
  <translation>Selecione um talhão para ver como cresce e porque tem a sua intervenção.</translation>
</message>
<message>
  <source>This scenario has no plan yet. Solve to see how the unit grows.</source>
  <translation>Este cenário ainda não tem plano. Calcule para ver como o talhão cresce.</translation>
</message>
<message>
  <source>This unit is not in the plan. Re-solve to take it in.</source>
  <translation>Este talhão não está no plano. Recalcule para o incluir.</translation>
</message>
<message>
  <source>{cuts}: {volume} m³</source>
  <translation>{cuts}: {volume} m³</translation>
</message>
<message>
  <source>This is from a plan that is out of date. Re-solve.</source>
  <translation>Estes dados são de um plano desatualizado. Recalcule.</translation>
</message>
<message>
  <source>Thin from {sdi}%</source>
  <translation>Desbaste desde {sdi}%</translation>
</message>
<message>
  <source>Left standing</source>
  <translation>Sem corte</translation>
</message>
<message>
  <source>Lock to</source>
  <translation>Bloquear como</translation>
</message>
<message>
  <source>Set lock</source>
  <translation>Bloquear</translation>
</message>
<message>
  <source>Unlock</source>
  <translation>Desbloquear</translation>
</message>
<message>
  <source>Any year</source>
  <translation>Qualquer ano</translation>
</message>
<message>
  <source>Their locks differ.</source>
  <translation>Os bloqueios diferem.</translation>
</message>
<message>
  <source>Not locked.</source>
  <translation>Sem bloqueio.</translation>
</message>
<message>
  <source>Locked: {lock}.</source>
  <translation>Bloqueado: {lock}.</translation>
</message>
<message>
  <source>Pick on the map</source>
  <translation>Escolher no mapa</translation>
</message>
<message>
  <source>Click a unit or drag a box. Hold Shift to add more.</source>
  <translation>Clique num talhão ou arraste um retângulo. Prima Shift para juntar mais.</translation>
</message>
<message>
  <source>These changes are not applied yet. Solve again to apply them.</source>
  <translation>Estas alterações ainda não foram aplicadas. Calcule de novo para as aplicar.</translation>
</message>
<message>
  <source>Unit {code}</source>
  <translation>Talhão {code}</translation>
</message>
<message>
  <source>{count} units selected</source>
  <translation>{count} talhões selecionados</translation>
</message>
<message>
  <source>No unit is selected.</source>
  <translation>Nenhum talhão selecionado.</translation>
</message>
<message>
  <source>Change a figure or the tick first.</source>
  <translation>Altere primeiro um valor ou a marca.</translation>
</message>
<message>
  <source>There is no unit {codes}.</source>
  <translation>Não existe o talhão {codes}.</translation>
</message>
<message>
  <source>Unlock units</source>
  <translation>Desbloquear talhões</translation>
</message>
<message>
  <source>Done. Save the layer's edits to keep it, or undo it in QGIS.</source>
  <translation>Feito. Guarde as edições da camada para o manter, ou anule-o no QGIS.</translation>
</message>
<message>
  <source>Checking the lock against the rules…</source>
  <translation>A conferir o bloqueio com as regras…</translation>
</message>
<message>
  <source>Lock units</source>
  <translation>Bloquear talhões</translation>
</message>
<message>
  <source>Nothing was locked.</source>
  <translation>Nada foi bloqueado.</translation>
</message>
<message>
  <source>optional</source>
  <translation>opcional</translation>
</message>
<message>
  <source>The day or the year of a new survey, or of the fire, as 2027-08-10 or 2027. With no date, figures correct those that are shown, and a fire is of the plan's first year.</source>
  <translation>O dia ou o ano de um novo inventário, ou do incêndio, como 2027-08-10 ou 2027. Sem data, os valores corrigem os que são mostrados, e o incêndio é do primeiro ano do plano.</translation>
</message>
<message>
  <source>Apply changes</source>
  <translation>Aplicar alterações</translation>
</message>
<message>
  <source>mixed</source>
  <translation>vários</translation>
</message>
<message>
  <source>These figures are for the survey of {years}.</source>
  <translation>Estes valores são do inventário de {years}.</translation>
</message>
<message>
  <source>Harvest Planner met a fault of its own here.</source>
  <translation>O Harvest Planner encontrou aqui uma falha sua.</translation>
</message>
<message>
  <source>It gave no answer in three minutes.</source>
  <translation>Não deu resposta em três minutos.</translation>
</message>
<message>
  <source>The engine's libraries</source>
  <translation>As bibliotecas do motor</translation>
</message>
<message>
  <source>Solving the sample</source>
  <translation>Calcular o exemplo</translation>
</message>
<message>
  <source>Drawing the map</source>
  <translation>Desenhar o mapa</translation>
</message>
<message>
  <source>Printing</source>
  <translation>Imprimir</translation>
</message>
<message>
  <source>The workbook</source>
  <translation>O livro de Excel</translation>
</message>
<message>
  <source>Saving the project</source>
  <translation>Guardar o projeto</translation>
</message>
<message>
  <source>Reopening the project</source>
  <translation>Reabrir o projeto</translation>
</message>
<message>
  <source>The sample got no plan that keeps every rule.</source>
  <translation>O exemplo não obteve um plano que cumpra todas as regras.</translation>
</message>
<message>
  <source>The plan's cuts were not drawn.</source>
  <translation>Os cortes do plano não foram desenhados.</translation>
</message>
<message>
  <source>Cuts: {count}.</source>
  <translation>Cortes: {count}.</translation>
</message>
<message>
  <source>{path} was not written whole.</source>
  <translation>{path} não foi escrito por inteiro.</translation>
</message>
<message>
  <source>The project did not open as it was saved.</source>
  <translation>O projeto não abriu tal como foi guardado.</translation>
</message>
<message>
  <source>Test this installation</source>
  <translation>Testar esta instalação</translation>
</message>
<message>
  <source>Copy the report</source>
  <translation>Copiar o relatório</translation>
</message>
<message>
  <source>This tries everything on the sample forest. Your own project is not touched.</source>
  <translation>Experimenta tudo na floresta de exemplo. O seu projeto não é alterado.</translation>
</message>
<message>
  <source>Testing…</source>
  <translation>A testar…</translation>
</message>
<message>
  <source>Not tried, because an earlier step failed.</source>
  <translation>Não foi experimentado, porque um passo anterior falhou.</translation>
</message>
<message>
  <source>Something does not work. Please send us the report.</source>
  <translation>Algo não funciona. Envie-nos o relatório, por favor.</translation>
</message>
<message>
  <source>Copied</source>
  <translation>Copiado</translation>
</message>
<message>
  <source>No plan found</source>
  <translation>Sem plano encontrado</translation>
</message>
<message>
  <source>Predicted basal area (m²/ha)</source>
  <translation>Área basal prevista (m²/ha)</translation>
</message>
<message>
  <source>Factor {factor}</source>
  <translation>Fator {factor}</translation>
</message>
<message>
  <source>Model as it is</source>
  <translation>Modelo tal como é</translation>
</message>
<message>
  <source>Observed (m²/ha)</source>
  <translation>Observada (m²/ha)</translation>
</message>
<message>
  <source>Field</source>
  <translation>Campo</translation>
</message>
<message>
  <source>Errors and notes</source>
  <translation>Erros e notas</translation>
</message>
<message>
  <source>Click a group to open it, or a unit to see it on the map.</source>
  <translation>Clique num grupo para o abrir, ou num talhão para o ver no mapa.</translation>
</message>
<message>
  <source>Sale sheets, for loggers to bid on</source>
  <translation>Fichas de venda, para os madeireiros licitarem</translation>
</message>
<message>
  <source>All years</source>
  <translation>Todos os anos</translation>
</message>
<message>
  <source>Sales: {count}, with {volume} m³.</source>
  <translation>Vendas: {count}, com {volume} m³.</translation>
</message>
<message>
  <source>Volume by year and kind of cut</source>
  <translation>Volume por ano e tipo de corte</translation>
</message>
</context>
</TS>
