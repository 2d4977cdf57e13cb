package separated

// A scalar is an exact number or a ball: the same formulas serve both routes.
type scalar[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
}

// A point holds homogeneous coordinates (x : y).
type point[T scalar[T]] [2]T

// A matrix is 2×2, by rows, and acts on points as columns.
type matrix[T scalar[T]] [2][2]T

// cross returns the determinant of p and q, which is 0 if they are one point.
func (p point[T]) cross(q point[T]) T { return p[0].Mul(q[1]).Sub(p[1].Mul(q[0])) }

func (p point[T]) dot(q point[T]) T { return p[0].Mul(q[0]).Add(p[1].Mul(q[1])) }

func (p point[T]) scale(c T) point[T] { return point[T]{p[0].Mul(c), p[1].Mul(c)} }

func (m matrix[T]) apply(p point[T]) point[T] { return point[T]{p.dot(m[0]), p.dot(m[1])} }

func (m matrix[T]) scale(c T) matrix[T] {
	return matrix[T]{point[T](m[0]).scale(c), point[T](m[1]).scale(c)}
}

func (m matrix[T]) det() T { return point[T](m[0]).cross(m[1]) }

// entry numbers the entries from 0 to 3, by rows.
func (m matrix[T]) entry(k int) T { return m[k/2][k%2] }

// over returns m·n⁻¹ times the determinant of n.
func (m matrix[T]) over(n matrix[T]) matrix[T] {
	row := func(r point[T]) [2]T { return [2]T{r.cross(n[1]), point[T](n[0]).cross(r)} }
	return matrix[T]{row(m[0]), row(m[1])}
}

// frame returns a matrix that takes ∞, 0 and 1 to the distinct points p, q, r.
func frame[T scalar[T]](p, q, r point[T]) matrix[T] {
	p, q = p.scale(r.cross(q)), q.scale(p.cross(r))
	return matrix[T]{{p[0], q[0]}, {p[1], q[1]}}
}

// moebius returns a matrix that takes from[i] to to[images[i]] for i < 3.
func moebius[T scalar[T]](from, to []point[T], images []int) matrix[T] {
	return frame(to[images[0]], to[images[1]], to[images[2]]).over(frame(from[0], from[1], from[2]))
}

// evaluate returns the value at p of the form of positive degree with the given
// coefficients of x^d, …, y^d.
func evaluate[T scalar[T]](coefficients []T, p point[T]) T {
	value, power := coefficients[0], p[1]
	for _, c := range coefficients[1:] {
		value, power = value.Mul(p[0]).Add(c.Mul(power)), power.Mul(p[1])
	}
	return value
}
