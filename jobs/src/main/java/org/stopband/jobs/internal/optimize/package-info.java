/** The command optimize. */
@NullMarked
package org.stopband.jobs.internal.optimize;

import org.jspecify.annotations.NullMarked;
