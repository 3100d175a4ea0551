local total = 0
for row = 600, 1, -1 do
  local cy = row * 0.004 - 1.2
  for column = 600, 1, -1 do
    local cx, x, y, n = column * 0.005 - 2.1, 0.0, 0.0, 100
    repeat
      x, y = x * x - y * y + cx, 2.0 * x * y + cy
      n = n - 1
    until n == 0 or not (x * x + y * y <= 4.0)
    total = total + 100 - n
  end
end
print(total)
