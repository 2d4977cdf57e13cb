\\ The baseline that a user of PARI/GP would write: extend each negative definite
\\ set by every later curve, and test the sign of one determinant.
supersets(A, S) =
{
  my(count = 1);
  for (k = if (#S, S[#S] + 1, 1), #A,
    my(T = concat(S, k));
    if (matdet(vecextract(A, T, T)) > 0, count += supersets(A, T)));
  count
}

chambers(M) = supersets(-M, []);
