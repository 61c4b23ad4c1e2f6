package words

import "pbwkit/pbw"

// The relations that follow from others, written on the candidates of a degree.
// Those come in a block for each degree d of their generator.

// blockwise returns the matrix with a block down its diagonal for each such degree up to n.
func (p *presenter) blockwise(n int, block func(d int) pbw.Matrix) pbw.Matrix {
	var blocks []pbw.Matrix
	for _, d := range p.steps {
		if d <= n {
			blocks = append(blocks, block(d))
		}
	}
	return must(pbw.Diagonal(must(p.scalars.Zero(0, 0)), blocks...))
}

// onFirstWord returns a map of the words u, on the candidates u·g·w of degree n.
func (p *presenter) onFirstWord(n int, a pbw.Matrix) pbw.Matrix {
	return p.blockwise(n, func(d int) pbw.Matrix {
		return must(a.Spread(p.pieces[d].generators.Rows() * len(p.pieces[n-d].words)))
	})
}

// onLastWord returns maps of the words w of each degree, on the same.
func (p *presenter) onLastWord(n int, ofDegree func(m int) pbw.Matrix) pbw.Matrix {
	return p.blockwise(n, func(d int) pbw.Matrix { return must(ofDegree(n - d).Repeat(p.pieces[d].prefixes.Rows())) })
}

// table returns the products of the words of degree m with the suffixes of degree e, in words.
func (p *presenter) table(m, e int) pbw.Matrix {
	table, known := p.tables[[2]int{m, e}]
	if !known {
		table = p.inWords(m+e, must(p.Product(m, p.pieces[m].values, e, p.pieces[e].suffixes)))
		p.tables[[2]int{m, e}] = table
	}
	return table
}

// timesSuffixes multiplies relations of degree n on the right by each suffix of degree e.
func (p *presenter) timesSuffixes(n int, relations pbw.Matrix, e int) (products []pbw.Matrix) {
	count := p.pieces[e].suffixes.Rows()
	for s := range count {
		action := p.onLastWord(n, func(m int) pbw.Matrix {
			return must(p.table(m, e).SelectRows(progression(s, count, len(p.pieces[m].words))...))
		})
		products = append(products, must(relations.Mul(p.ctx, action)))
	}
	return products
}

func progression(first, step, count int) []int {
	terms := make([]int, count)
	for i := range terms {
		terms[i] = first + i*step
	}
	return terms
}

// consequences spans what the relations of lower degree give in degree n. A multiple x·r·y lies within u or w,
// unless x has degree 0. Then it is a relation of lower degree times the last g·u of y.
func (p *presenter) consequences(n int) pbw.Matrix {
	inFirst := p.onFirstWord(n, p.pieces[0].dependences)
	rows := []pbw.Matrix{p.onLastWord(n, func(m int) pbw.Matrix { return p.pieces[m].dependences })}
	for _, e := range p.steps {
		if e == n || p.pieces[n-e].kernel.Rows() == 0 {
			continue
		}
		for _, product := range p.timesSuffixes(n-e, p.pieces[n-e].kernel, e) {
			laterBlocks := must(p.scalars.Zero(0, inFirst.Cols()-product.Cols()))
			rows = append(rows, must(pbw.Diagonal(product, laterBlocks)))
		}
	}
	return stack(inFirst, rows...)
}

// multiples returns the u·r·v of a relation of degree n, for the words u and v of degree 0.
func (p *presenter) multiples(n int, relation pbw.Matrix) pbw.Matrix {
	count := len(p.pieces[0].words)
	left := must(relation.SelectRows())
	for u := range count {
		action := must(p.table(0, 0).SelectRows(progression(u*count, 1, count)...))
		left = stack(left, must(relation.Mul(p.ctx, p.onFirstWord(n, action))))
	}
	return stack(left, p.timesSuffixes(n, left, 0)...)
}
