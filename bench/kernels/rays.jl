struct Vec
    x::Float64
    y::Float64
    z::Float64
end

struct Ray
    origin::Vec
    direction::Vec
end

struct Sphere
    centre::Vec
    radius::Float64
end

add(a, b) = Vec(a.x + b.x, a.y + b.y, a.z + b.z)
subtract(a, b) = Vec(a.x - b.x, a.y - b.y, a.z - b.z)
scale(k, a) = Vec(k * a.x, k * a.y, k * a.z)
dot(a, b) = a.x * b.x + a.y * b.y + a.z * b.z
unit(a) = scale(1 / sqrt(dot(a, a)), a)

const FAR = 1e9
const LIGHT = unit(Vec(-1, 2, -1.5))
const SPHERES = [
    Sphere(Vec(0, -101, 5), 100), Sphere(Vec(0, 0, 5), 1), Sphere(Vec(-2.1, 0, 5.5), 1),
    Sphere(Vec(2.1, 0, 5.5), 1), Sphere(Vec(-0.8, -0.6, 3.4), 0.4), Sphere(Vec(0.9, -0.7, 3.2), 0.3),
]

function distance(ray, sphere)
    offset = subtract(sphere.centre, ray.origin)
    along = dot(offset, ray.direction)
    square = along * along - dot(offset, offset) + sphere.radius * sphere.radius
    square < 0 && return FAR
    near = along - sqrt(square)
    near > 1e-6 ? near : FAR
end

shadowed(point) = any(sphere -> distance(Ray(point, LIGHT), sphere) < FAR, SPHERES)

function shade(ray, sphere, length, depth)
    point = add(ray.origin, scale(length, ray.direction))
    normal = unit(subtract(point, sphere.centre))
    facing = dot(normal, LIGHT)
    diffuse = facing < 0 || shadowed(point) ? 0.0 : facing
    bounce = subtract(ray.direction, scale(2 * dot(ray.direction, normal), normal))
    depth == 0 ? diffuse : diffuse + 0.5 * brightness(Ray(point, bounce), depth - 1)
end

function brightness(ray, depth)
    nearest, least = 1, FAR
    for i in eachindex(SPHERES)
        length = distance(ray, SPHERES[i])
        if length < least
            nearest, least = i, length
        end
    end
    least < FAR ? shade(ray, SPHERES[nearest], least, depth) : 0.1
end

function render(size)
    total = 0.0
    for row in 0:size-1, column in 0:size-1
        aim = Vec((column + 0.5) / size - 0.5, 0.5 - (row + 0.5) / size, 1)
        total += brightness(Ray(Vec(0, 0, 0), unit(aim)), 3)
    end
    total / (size * size)
end

println(round(Int, 1e5 * render(3000)))
