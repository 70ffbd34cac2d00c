/** What the Micronaut, Spring and Ktor modules share, so that they answer alike. It is not API. */
@NullMarked
package dev.resultant.internal.http;

import org.jspecify.annotations.NullMarked;
