package pbw

import (
	"pbwkit/pbw/internal/engine"
	"pbwkit/pbw/internal/fault"
)

// Vectors writes the rows of a over the scalars. The rows of terms are the terms m·e that
// occur, in the order in which they first do, and a is vectors·terms. A local ring is refused.
func (a Matrix) Vectors() (vectors, terms Matrix, err error) {
	defer fault.Catch(&err)
	a.r.checkGlobal()
	scalars := a.r.Scalars()
	one := a.r.one()
	positions := map[engine.TermKey]int{}
	var found []engine.Vec
	rows := make([]engine.Vec, len(a.rows))
	for i, row := range a.rows {
		for _, entry := range row {
			for k := range entry.Len() {
				key := engine.KeyOf(entry.Col, entry.Exps(k))
				if _, seen := positions[key]; !seen {
					positions[key] = len(found)
					found = append(found, engine.Single(entry.Col, a.r.engine.Term(one, entry.Exps(k))))
				}
				coefficient := scalars.engine.Coefficient(entry.Poly, k)
				rows[i] = append(rows[i], engine.Entry{Col: positions[key], Poly: coefficient})
			}
		}
		engine.SortByColumn(rows[i])
	}
	return scalars.matrix(len(found), rows), a.r.matrix(a.cols, found), nil
}
