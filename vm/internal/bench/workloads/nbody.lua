local bodies = {
  {x = 0.0, y = 0.0, z = 0.0, vx = 0.0, vy = 0.0, vz = 0.0, m = 39.5},
  {x = 4.84, y = -1.16, z = -0.1, vx = 0.61, vy = 2.81, vz = -0.025, m = 0.0377},
  {x = 8.34, y = 4.12, z = -0.4, vx = -1.01, vy = 1.83, vz = 0.008, m = 0.0113},
  {x = 12.89, y = -15.11, z = -0.22, vx = 1.08, vy = 0.87, vz = -0.011, m = 0.0017},
  {x = 15.38, y = -25.92, z = 0.18, vx = 0.98, vy = 0.59, vz = -0.035, m = 0.002},
}
local sqrt = math.sqrt
for _ = 1, 200000 do
  for i = 1, 5 do
    local a = bodies[i]
    for j = i + 1, 5 do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local squared = dx * dx + dy * dy + dz * dz
      local mag = 0.01 / (squared * sqrt(squared))
      a.vx = a.vx - dx * b.m * mag
      a.vy = a.vy - dy * b.m * mag
      a.vz = a.vz - dz * b.m * mag
      b.vx = b.vx + dx * a.m * mag
      b.vy = b.vy + dy * a.m * mag
      b.vz = b.vz + dz * a.m * mag
    end
    a.x = a.x + 0.01 * a.vx
    a.y = a.y + 0.01 * a.vy
    a.z = a.z + 0.01 * a.vz
  end
end
print(string.format("%d", math.floor(bodies[1].x * 1000000000)))
