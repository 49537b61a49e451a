package pdhg

import "math"

// A matrix is the list of its nonzero entries. Most rows have three or four, and
// one flat loop over all of them is faster than a short loop for each row.
type matrix []entry

// Single precision saves memory, and is finer than the accuracy that is asked for.
type entry struct {
	row, column int32
	factor      float32
}

// addProduct adds A·x to sum.
func (a matrix) addProduct(sum, x []float64) {
	for _, e := range a {
		sum[e.row] += float64(e.factor) * x[e.column]
	}
}

// subtractTransposed takes Aᵀ·y from sum.
func (a matrix) subtractTransposed(sum, y []float64) {
	for _, e := range a {
		sum[e.column] -= float64(e.factor) * y[e.row]
	}
}

// balance divides each row and each column by the square root of the sum of its
// magnitudes, and returns what it multiplied them by. That leaves a norm of at
// most 1 (Pock and Chambolle, "Diagonal preconditioning for first order
// primal-dual algorithms in convex optimization").
func (a matrix) balance(rows, columns int) (rowScale, columnScale []float64) {
	rowScale, columnScale = make([]float64, rows), make([]float64, columns)
	for _, e := range a {
		rowScale[e.row] += math.Abs(float64(e.factor))
		columnScale[e.column] += math.Abs(float64(e.factor))
	}
	for _, sums := range [][]float64{rowScale, columnScale} {
		for i, sum := range sums {
			if sums[i] = 1; sum > 0 {
				sums[i] = 1 / math.Sqrt(sum)
			}
		}
	}
	for n, e := range a {
		a[n].factor = float32(float64(e.factor) * rowScale[e.row] * columnScale[e.column])
	}
	return rowScale, columnScale
}
