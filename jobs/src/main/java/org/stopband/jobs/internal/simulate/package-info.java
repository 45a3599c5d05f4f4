/** The command simulate. */
@NullMarked
package org.stopband.jobs.internal.simulate;

import org.jspecify.annotations.NullMarked;
