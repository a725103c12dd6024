/* withdraw.h: removes an earlier verdict, so that it is not mistaken for the result of a run that
 * ends without one. `folder` and `junit` may each be NULL. */
#pragma once

/* Removes report.json and report.html from the folder, and the JUnit file, or moves them aside as
 * support/outputs.h describes. A file that holds no verdict stays, because it may be an input. */
void withdraw_verdict(const char *folder, const char *junit);

/* The same, then writes a JUnit file with an error, unless another file remains at that path. */
void withdraw_with_error(const char *folder, const char *junit, const char *suite,
                         const char *message);
