/**
 * Collections that take part in transactions, and conflict only when they must. None accepts null
 * as a key, a value or an element.
 */
@NullMarked
package dev.entente.collection;

import org.jspecify.annotations.NullMarked;
