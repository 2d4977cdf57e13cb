// Package zariski is the root of a library that goes from the equation of a
// surface to its lines, their intersection matrix, the lattice they span and the
// number of Zariski chambers they support, all exactly. It holds no code itself.
package zariski
