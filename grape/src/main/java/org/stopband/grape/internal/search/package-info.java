/** The methods that search from one guess, and the objective that they minimise. */
@NullMarked
package org.stopband.grape.internal.search;

import org.jspecify.annotations.NullMarked;
