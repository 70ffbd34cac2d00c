package dev.resultant.kotlin

/** One thing that is wrong, with its place. `Problem.of(error).withCode("port.range")` makes one. */
public typealias Problem<E> = dev.resultant.Problem<out E>

/** A read-only list of problems. */
public typealias Problems<E> = dev.resultant.Problems<out E>

/** A place in a text. */
public typealias Source = dev.resultant.Source

/** Error, warning or note. */
public typealias Severity = dev.resultant.Severity

/** What [unwrap] throws. */
public typealias ProblemException = dev.resultant.ProblemException

/** The error. A warning's error is its text. */
public val <E : Any> Problem<E>.error: E get() = error()

/** For a warning or a note, the error that [lenient], [warn] or [note] made it from. It stays in its process. */
public val Problem<*>.original: Any? get() = original()

/** The message given, or else the error's display text. */
public val Problem<*>.message: String get() = message()

/** Whether this is an error, a warning or a note. */
public val Problem<*>.severity: Severity get() = severity()

/** The code for programs, such as `port.range`. */
public val Problem<*>.code: String? get() = code()

/** Advice on how to fix it. */
public val Problem<*>.help: String? get() = help()

/** The place in the data, outermost first: keys as [String] and indexes as [Int]. */
public val Problem<*>.path: List<Any> get() = path()

/** The place in a text. */
public val Problem<*>.source: Source? get() = source()

/** The texts of the cause chain, nearest first. */
public val Problem<*>.causes: List<String> get() = causes()
