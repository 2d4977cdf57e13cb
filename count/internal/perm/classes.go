package perm

// classes is an equivalence relation on 0, 1, ... that can be coarsened. Each
// point leads to a smaller one in its class, and the least to itself.
type classes []int32

func newClasses(n int) classes { return classes(identity(n)) }

// find returns the least point of the class of v.
func (c classes) find(v int32) int32 {
	for c[v] != v {
		c[v] = c[c[v]]
		v = c[v]
	}
	return v
}

// unite joins the classes of u and v, and reports whether they were two.
func (c classes) unite(u, v int32) bool {
	u, v = c.find(u), c.find(v)
	c[max(u, v)] = min(u, v)
	return u != v
}

func (c classes) uniteAlong(g permutation) {
	for v, image := range g {
		c.unite(int32(v), image)
	}
}

func (c classes) size(v int32) (n int) {
	v = c.find(v)
	for u := v; int(u) < len(c); u++ {
		if c.find(u) == v {
			n++
		}
	}
	return n
}

// list returns the classes, each ascending, in the order of their least points.
func (c classes) list() [][]int32 {
	var all [][]int32
	index := make([]int, len(c))
	for v := range int32(len(c)) {
		least := c.find(v)
		if least == v {
			index[v], all = len(all), append(all, nil)
		}
		all[index[least]] = append(all[index[least]], v)
	}
	return all
}
