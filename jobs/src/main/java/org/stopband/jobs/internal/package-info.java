/** What the commands need of a job. Not public API. */
@NullMarked
package org.stopband.jobs.internal;

import org.jspecify.annotations.NullMarked;
