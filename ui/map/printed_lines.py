"""The lines of the printed tables, with their subtotals and totals: a query on a plan's file.

Being a query, it also serves a file that is read-only or from an earlier release.
"""

from __future__ import annotations

from ...domain.plans.plan import Plan
from .periods import periods

SUBTOTAL, TOTAL = "subtotal", "total"
WHOLE_PLAN = 0  # in place of a period's first year

# `pages` is the kind of layout and `page` its owner or year. `heading` is the year or the owner
# that a line begins, and `sum` says whether it is a subtotal or a total. A sale's income stands on
# every one of its lines in `schedule`, so only the first counts.
_QUERY = """
SELECT pages, page, period, heading, sum, action, units, area_ha, volume_m3 {shown}
FROM (
  WITH dated AS (
    SELECT fid + 0.0 AS place, owner, CAST(year AS TEXT) AS year, line, action, units, area_ha,
      volume_m3, CASE line WHEN 0 THEN {income} ELSE 0.0 END AS income,
      CASE whole WHEN 1 THEN {whole} ELSE {period} END AS period
    FROM schedule, ({spans})
  ), lines AS (
    SELECT 'owner' AS pages, owner AS page, year AS sale, * FROM dated
    UNION ALL SELECT 'year', year, owner, * FROM dated WHERE period = {whole} AND action <> ''
  ), sales AS (
    SELECT pages, page, period, sale, count(*) AS size, max(place) AS place,
      total(area_ha) AS area_ha, total(volume_m3) AS volume_m3, total(income) AS income
    FROM lines GROUP BY pages, page, period, sale
  ), lands AS (
    SELECT period, owners.fid AS place, owners.owner AS owner, owners.area_ha AS area_ha,
      total(dated.volume_m3) AS volume_m3,
      total(dated.income) AS income
    FROM owners JOIN dated ON dated.owner = owners.owner GROUP BY period, owners.fid
  )
  SELECT pages, page, period, lines.place AS place, CASE line WHEN 0 THEN sale ELSE '' END
    AS heading, '' AS sum, action, units, lines.area_ha + 0.0 AS area_ha,
    lines.volume_m3 + 0.0 AS volume_m3,
    CASE size WHEN 1 THEN sales.income ELSE 0.0 END AS income
  FROM lines JOIN sales USING (pages, page, period, sale)
  UNION ALL SELECT pages, page, period, place + 0.5, '', '{subtotal}', '', '', area_ha, volume_m3,
    income FROM sales WHERE size > 1
  UNION ALL SELECT pages, page, period, max(place) + 1, '', '{total}', '', '', total(area_ha),
    total(volume_m3), total(income) FROM sales GROUP BY pages, page, period
  UNION ALL SELECT 'overview', '', period, place, owner, '', '', '', area_ha, volume_m3,
    income FROM lands
  UNION ALL SELECT 'overview', '', period, max(place) + 1, '', '{total}', '', '', total(area_ha),
    total(volume_m3), total(income) FROM lands GROUP BY period
) ORDER BY pages, page, period, place
"""


def lines_query(plan: Plan) -> str:
    runs, first = periods(plan.scenario.calendar), plan.scenario.calendar[0]
    width = len(runs[0]) if runs else 1
    query = _QUERY.format(
        shown=", income" if plan.has_incomes else "",
        income="income" if plan.has_incomes else "0.0",
        spans="SELECT 1 AS whole" + (" UNION ALL SELECT 0" if runs else ""),
        period=f"year - (year - {first}) % {width}",
        whole=WHOLE_PLAN,
        subtotal=SUBTOTAL,
        total=TOTAL,
    )
    return " ".join(query.split())
