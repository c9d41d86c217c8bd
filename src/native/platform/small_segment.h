// Shared by the C++ and the assembly.
#pragma once

/// Up to so many bytes of a captured stack are copied whole, which costs less than a barrier.
#define SMALL_SEGMENT_BYTES 192
