// Fresh ids for the specialization constants of an included file, which numbers them from FIRST_CONSTANT_ID.
// Include this just above them: it has no guard, and each inclusion moves on to ids that no other file has.
// Ids below 100 are the shader's own. The host sets constants by name, and knows no ids.
#if !defined(FIRST_CONSTANT_ID)
#define FIRST_CONSTANT_ID 100
#elif FIRST_CONSTANT_ID == 100
#undef FIRST_CONSTANT_ID
#define FIRST_CONSTANT_ID 200
#elif FIRST_CONSTANT_ID == 200
#undef FIRST_CONSTANT_ID
#define FIRST_CONSTANT_ID 300
#elif FIRST_CONSTANT_ID == 300
#undef FIRST_CONSTANT_ID
#define FIRST_CONSTANT_ID 400
#else
#error "more files declare constants than constant_ids.glsl has ids for"
#endif
