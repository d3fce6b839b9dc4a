/**
 * A cone's place in the optimal partition, by where x and s lie:
 * B interior and 0; N 0 and interior; R both on the boundary; T1 both 0; T2 boundary and 0; T3 0 and boundary.
 */
export type Label = 'B' | 'N' | 'R' | 'T1' | 'T2' | 'T3';
