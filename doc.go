// Package zariski is the root of a library that goes from the equation of a
// surface to its lines, their intersection matrix, the lattice they span and the
// number of Zariski chambers they support, all exactly. It holds no code itself.
//
// Start with package pipeline. It opens a config, a built-in name, an equation or
// a matrix, and runs any of the stages:
//
//	go doc github.com/zariski-chambers/zariski/pipeline
//
// Its results are values of these packages, which can also be used alone:
//
//	lines                 lines and ADE singularities; for φ = ψ, the roots and Γ
//	lines/export          their equations for other programs
//	intersect             the intersection matrix
//	intersect/lattice     rank, discriminant, bases, genus and isometry
//	intersect/curves      conics and further curves; Del Pezzo surfaces
//	intersect/k3          all (−2)-curves of a K3 surface, from its lattice
//	intersect/decompose   Zariski decompositions
//	intersect/ray         volumes and polygons along a ray of divisors
//	intersect/matrixfile  matrices to and from other programs
//	count                 count, list and estimate chambers; ADE types; automorphisms
//	count/compare         matrices up to the order of their rows; submatrices; misprints
//	cyclotomic            exact numbers in Q(ζ_n)
//	configs               the texts of the built-in configs
//
// Each has examples among its tests.
package zariski
