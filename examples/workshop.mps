* A workshop makes chairs, tables and desks from limited wood, labour and varnish, for the most profit.
NAME workshop
OBJSENSE
    MAX
ROWS
 N profit
 L wood
 L labour
 L varnish
COLUMNS
    chairs profit 20 wood 1
    chairs labour 2 varnish 1
    tables profit 30 wood 3
    tables labour 2 varnish 1
    desks profit 36 wood 4
    desks labour 3 varnish 2
RHS
    rhs wood 90 labour 100
    rhs varnish 50
ENDATA
