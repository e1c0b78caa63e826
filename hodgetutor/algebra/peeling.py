"""The cheapest pivots of all: rows that hold a single entry."""

import numpy as np
from scipy import sparse

from hodgetutor.algebra.progress import progress


def peel(matrix: sparse.csr_array) -> tuple[list[int], sparse.csr_array]:
    """Pivot on rows with one entry for as long as there are any. Every entry must be a unit, such as ±1.

    Such a pivot only deletes its column, so counting does the work and no entry changes. The result is the
    pivot rows, and the matrix with the pivot columns set to zero.

    >>> rows, rest = peel(sparse.csr_array([[1, 1, 0, 0], [1, 0, 0, 0], [0, 1, 1, -1]]))
    >>> rows, rest.toarray()[2]
    ([1, 0], array([ 0,  0,  1, -1]))
    """
    height, width = matrix.shape
    by_column = matrix.tocsc()
    starts, rows_of = by_column.indptr.tolist(), by_column.indices.tolist()
    lengths = np.diff(matrix.indptr).tolist()
    # The sum of the column numbers that a row still holds is, at the end, the number of its last one.
    sums = ((matrix != 0) @ np.arange(width, dtype=np.int64)).tolist()
    waiting = [i for i in range(height) if lengths[i] == 1]
    pivot_rows, pivot_columns = [], []
    with progress("Exact elimination", height) as advance:
        for i in waiting:
            if lengths[i] == 1:
                j = sums[i]
                pivot_rows.append(i)
                pivot_columns.append(j)
                for k in rows_of[starts[j] : starts[j + 1]]:
                    lengths[k] -= 1
                    sums[k] -= j
                    if lengths[k] == 1:
                        waiting.append(k)
                advance()
    rest = matrix.copy()
    rest.data[np.isin(rest.indices, pivot_columns)] = 0
    rest.eliminate_zeros()
    return pivot_rows, rest
