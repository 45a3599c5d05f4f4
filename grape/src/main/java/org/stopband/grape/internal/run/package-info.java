/** A run: its options, its starts, and the search for the shortest duration. */
@NullMarked
package org.stopband.grape.internal.run;

import org.jspecify.annotations.NullMarked;
