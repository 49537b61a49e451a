package forecast

import "math"

// A mixer learns the weights, none negative, whose mix of the terms has the
// least absolute error, which is what MADP measures. It is least squares with
// each sample weighted by the inverse of its error when it arrived.
type mixer struct {
	taught  bool
	weights terms
	squares [termCount]terms // the normal equations; only the lower triangle is kept
	targets terms
}

const (
	// priorHours is the ridge that holds the weights to the prior: about as
	// strong as this many hours of samples that miss by all they measure.
	priorHours = 4
	// mixerMemory is what is left of the samples after a day; it forgets a season.
	mixerMemory = 0.95
	// leastError, a share of a sample's size, keeps a lucky hit from outweighing the rest.
	leastError = 0.015

	mixerSums            = termCount*(termCount+1)/2 + termCount
	learnMultiplications = mixerSums + termCount*termCount + 4*termCount + 4
)

// learn adds a sample that lasted some hours. Level is the source's mean power.
func (m *mixer) learn(t terms, power, level, hours float64, prior terms) {
	if !m.taught {
		m.taught, m.weights = true, prior
	}
	// Samples are scaled to a like size, or one storm would settle the weights.
	size := level
	for _, x := range t {
		size += x / termCount
	}
	for i := range t {
		t[i] /= size
	}
	power /= size
	weight := hours / (math.Abs(power-m.weights.dot(t)) + leastError)
	for i := range t {
		weighted := weight * t[i]
		for j := range i + 1 {
			m.squares[i][j] += weighted * t[j]
		}
		m.targets[i] += weighted * power
	}
	m.relax(prior)
}

// relax is one Gauss-Seidel sweep. The equations change little from one sample
// to the next, so one is enough to follow their solution.
func (m *mixer) relax(prior terms) {
	for i := range m.weights {
		rest := m.targets[i] + priorHours*prior[i]
		for j, w := range m.weights {
			if j != i {
				rest -= m.squares[max(i, j)][min(i, j)] * w
			}
		}
		m.weights[i] = max(0, rest/(m.squares[i][i]+priorHours))
	}
}

func (m *mixer) forget() {
	for i := range m.targets {
		m.targets[i] *= mixerMemory
		for j := range i + 1 {
			m.squares[i][j] *= mixerMemory
		}
	}
}
