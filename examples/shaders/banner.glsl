// Waves run along a sheet from its pole, and grow on their way. All is in the mesh's own space and units.
#pragma kerare 1

uniform float reach = 0.25;           // how far its free end swings
uniform vec3 along = vec3(1, 0, 0);   // from the pole to that end
uniform vec3 swing = vec3(0, 0, 1);   // the way in which it does
uniform vec2 ends = vec2(-1.0, 1.0);  // where the two lie along it
uniform float waves = 1.5;
uniform float frequency = 1.0;  // Hz

const float TURN = 6.28318531;

void vertex(Point point, inout Vertex vertex) {
  float span = ends.y - ends.x;
  float share = (dot(vertex.position, along) - ends.x) / span;
  float phase = TURN * (waves * share - frequency * point.time);
  vertex.position += swing * (reach * share * sin(phase));

  float slope = reach * (sin(phase) + share * TURN * waves * cos(phase)) / span;
  vertex.normal -= along * (slope * dot(swing, vertex.normal));
}
