mutable struct Body
    x::Float64
    y::Float64
    z::Float64
    vx::Float64
    vy::Float64
    vz::Float64
    mass::Float64
end

planet(radius) = Body(radius, 0, 0.01 * radius, 0, 1 / sqrt(radius), 0.001, 0.00001)

function nudge!(body, dx, dy, dz, scale)
    body.vx += dx * scale
    body.vy += dy * scale
    body.vz += dz * scale
end

function attract!(a, b, dt)
    dx, dy, dz = b.x - a.x, b.y - a.y, b.z - a.z
    squared = dx * dx + dy * dy + dz * dz
    pull = dt / (squared * sqrt(squared))
    nudge!(a, dx, dy, dz, b.mass * pull)
    nudge!(b, dx, dy, dz, -(a.mass * pull))
end

function advance!(bodies, dt)
    for i in eachindex(bodies)
        body = bodies[i]
        for j in i+1:length(bodies)
            attract!(body, bodies[j], dt)
        end
        body.x += dt * body.vx
        body.y += dt * body.vy
        body.z += dt * body.vz
    end
end

function run(steps)
    bodies = [Body(0, 0, 0, 0, 0, 0, 1), planet(5.0), planet(9.0), planet(19.0), planet(30.0)]
    for _ in 1:steps
        advance!(bodies, 0.001)
    end
    bodies[2].x - bodies[1].x
end

println(round(Int, 1e4 * run(15000000)))
