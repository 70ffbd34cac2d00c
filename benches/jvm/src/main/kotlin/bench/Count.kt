package bench

/** A value that is an object of the program's own. */
@JvmRecord
public data class Count(val n: Int)
