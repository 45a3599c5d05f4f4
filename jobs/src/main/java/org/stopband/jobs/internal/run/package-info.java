/** The commands: each turns a job into an outcome. Not public API. */
@NullMarked
package org.stopband.jobs.internal.run;

import org.jspecify.annotations.NullMarked;
