// The Vulkan Memory Allocator's own code, which no other file is compiled with.

#define VMA_IMPLEMENTATION
#define VMA_DYNAMIC_VULKAN_FUNCTIONS 0
#include <vk_mem_alloc.h>
