"""`FormatWarning`."""


class FormatWarning(UserWarning):
    """`read` had to assume something about a file, or `write` or a conversion leaves something out.

    >>> import io, warnings
    >>> with warnings.catch_warnings(record=True) as said:
    ...     warnings.simplefilter("always", FormatWarning)
    ...     write(SimpleGraph([(1, 2)], vertices=[3]), io.StringIO(), format="csv")
    >>> print(said[0].message)
    CSV leaves out vertices without edges (1, such as 3)
    """
